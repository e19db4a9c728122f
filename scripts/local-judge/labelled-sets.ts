import { join } from "node:path";
import { z } from "zod";
import { readRecords } from "../../src/eval/datasets/records.js";

const rowSchema = z.object({
  question: z.string().nullable(),
  contexts: z.array(z.string()),
  response: z.string(),
  faithful: z.boolean(),
  spans: z.array(z.object({ start: z.number(), end: z.number() })).optional(),
  group: z.string(),
});
export type LabelledRow = z.infer<typeof rowSchema> & { set: string };

/** Reads FOLDER/SET.jsonl for each set. */
export async function readSets(folder: string, sets: readonly string[]): Promise<LabelledRow[]> {
  const files = sets.map(async (set) => {
    const records = await readRecords(join(folder, `${set}.jsonl`));
    return records.map(({ value }) => ({ ...rowSchema.parse(value), set }));
  });
  return (await Promise.all(files)).flat();
}
