import { z } from "zod";
import { UsageError } from "../../errors.js";
import type { Database } from "../../store/database.js";
import type { TurnStore } from "../../store/turn-store.js";
import { casesOf } from "../datasets/cases.js";
import { type DataRecord, readRecords } from "../datasets/records.js";
import { type Sample, sampleOf } from "../sample.js";

export interface LabelledAnswer {
  sample: Sample;
  faithful: boolean;
  /** Answers in one group, such as several to one question, are not independent of each other. */
  group: string;
}

const labelSchema = z.preprocess((value) => String(value).trim(), z.stringbool());

/** A file that `plumbline score` could read, with a `faithful` column and perhaps a `group` column. */
export async function readLabelledFile(path: string): Promise<LabelledAnswer[]> {
  const records = await readRecords(path);
  const cases = casesOf(records, "score", path);
  return records.map((record, index) => {
    const { question = "", history, given } = cases[index] ?? {};
    const label = labelSchema.safeParse(cell(record, "faithful"));
    if (!label.success) throw new UsageError(`${path}, ${record.place}: faithful must be true or false`);
    const group = cell(record, "group") ?? "";
    return {
      sample: { question, history, answer: given?.answer ?? "", contexts: given?.contexts ?? [] },
      faithful: label.data,
      group: group === "" ? `row ${index}` : `group ${group}`,
    };
  });
}

function cell({ value }: DataRecord, name: string): unknown {
  return Object.entries(value ?? {}).find(([header]) => header.trim().toLowerCase() === name)?.[1];
}

/** The turns that the operator has labelled, grouped by conversation. */
export async function readLabelledTurns({
  database,
  turns,
}: {
  database: Database;
  turns: TurnStore;
}): Promise<LabelledAnswer[]> {
  const ids = await database.db
    .selectFrom("turns")
    .select("id")
    .where("label_faithful", "is not", null)
    .orderBy("created_at")
    .orderBy("id")
    .execute();
  const answers: LabelledAnswer[] = [];
  for (const { id } of ids) {
    const turn = await turns.get(id);
    if (turn?.label)
      answers.push({ sample: sampleOf(turn), faithful: turn.label.faithful, group: turn.conversationId });
  }
  if (answers.length > 0) return answers;
  throw new UsageError(
    "No turn has been labelled yet. Mark answers as faithful or not on the dashboard, or name a labelled file.",
  );
}
