import { mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import type { Passage } from "../src/contract/passage.js";
import { DEFAULT_COLLECTION, type Scope } from "../src/contract/scope.js";
import { mean, sum } from "../src/eval/statistics.js";
import { createIngestor } from "../src/ingest/ingestor.js";
import { readSettings } from "../src/settings/index.js";
import type { Database } from "../src/store/database.js";
import { createDocumentStore, type DocumentStore } from "../src/store/documents/document-store.js";
import { openDatabase } from "../src/store/open.js";

export const SCOPE: Scope = { collection: DEFAULT_COLLECTION, groups: "all" };

const documentSchema = z.object({ id: z.string(), text: z.string() });
const questionSchema = z.object({ question: z.string(), gold_ids: z.array(z.string()) });
export type LabelledQuestion = z.infer<typeof questionSchema>;

export interface SetChoice {
  /** A folder that holds `corpus.jsonl` and the questions. */
  name: string;
  questions?: string;
  /** Hides the documents' titles and ids. */
  untitled?: boolean;
  /** Questions are taken at even steps. */
  limit?: number;
}

export interface Store {
  database: Database;
  documents: DocumentStore;
}

export function labelOf({ name, untitled }: SetChoice): string {
  return untitled ? `${name}-untitled` : name;
}

/** Ingests a file as `plumbline ingest` would. A store that is already up to date is left as it is. */
export async function ingestInto(environment: Record<string, string>, path: string): Promise<Store> {
  const settings = readSettings(environment);
  const database = await openDatabase(settings.store);
  const documents = createDocumentStore(database);
  const { failed } = await createIngestor({ settings, database, documents, semantic: {} }).sync([path]);
  if (failed[0]) throw new Error(`Cannot ingest ${failed[0].path}: ${failed[0].reason}`);
  return { database, documents };
}

export async function openSet(
  data: string,
  scratch: string,
  choice: SetChoice,
  environment: Record<string, string> = {},
): Promise<Store & { questions: LabelledQuestion[] }> {
  const { name, untitled, limit = 1000 } = choice;
  const all = await readRows(join(data, name, choice.questions ?? "questions.jsonl"), questionSchema);
  const labelled = all.filter((question) => question.gold_ids.length > 0);
  const size = Math.min(limit, labelled.length);
  let questions = Array.from(
    { length: size },
    (_, n) => labelled[Math.floor((n * labelled.length) / size)] ?? [],
  ).flat();

  let corpus = join(data, name, "corpus.jsonl");
  if (untitled) {
    const rows = await readRows(corpus, documentSchema);
    const ids = new Map(rows.map(({ id }, index) => [id, `d${index}`]));
    corpus = join(scratch, `${labelOf(choice)}.jsonl`);
    await mkdir(scratch, { recursive: true });
    await writeFile(corpus, rows.map(({ id, text }) => JSON.stringify({ id: ids.get(id), text })).join("\n"));
    questions = questions.map((row) => ({ ...row, gold_ids: row.gold_ids.map((id) => ids.get(id) ?? id) }));
  }
  const store = await ingestInto({ PLUMBLINE_DATA_DIR: join(scratch, labelOf(choice)), ...environment }, corpus);
  return { ...store, questions };
}

/** The share of the gold documents among the first `k` distinct documents. */
export function recall(passages: Passage[], { gold_ids: gold }: LabelledQuestion, k: number): number {
  const top = topDocuments(passages, k);
  return mean(gold.map((id) => Number(top.includes(id)))) ?? 0;
}

export function ndcg(passages: Passage[], { gold_ids: gold }: LabelledQuestion, k: number): number {
  const gain = (hits: boolean[]): number => sum(hits.map((hit, rank) => Number(hit) / Math.log2(rank + 2)));
  return gain(topDocuments(passages, k).map((id) => gold.includes(id))) / gain(gold.slice(0, k).map(() => true));
}

function topDocuments(passages: Passage[], k: number): string[] {
  return [...new Set(passages.map((passage) => passage.documentId))].slice(0, k);
}

async function readRows<Row>(path: string, schema: z.ZodType<Row>): Promise<Row[]> {
  const lines = (await readFile(path, "utf8")).split("\n").filter(Boolean);
  return lines.map((line) => schema.parse(JSON.parse(line)));
}
