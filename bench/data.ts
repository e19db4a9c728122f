import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type App, createApp } from "../src/app.js";
import type { Message } from "../src/contract/chat.js";
import { DEFAULT_COLLECTION, type Scope } from "../src/contract/scope.js";
import { readSettings } from "../src/settings/index.js";

/** A row of `DATA/qa/NAME/corpus.jsonl`. */
export interface CorpusRow {
  id: string;
  title?: string;
  text: string;
}

/** A row of `DATA/qa/NAME/questions.jsonl`. */
export interface QuestionRow {
  id: string;
  question: string;
  answers: string[];
  gold_ids: string[];
  history?: Message[];
}

export const EVERYTHING: Scope = { collection: DEFAULT_COLLECTION, groups: "all" };

export function readRows<Row>(path: string): Row[] {
  const lines = readFileSync(path, "utf8").split("\n");
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

export function evenlySpaced<Row>(rows: Row[], limit: number): Row[] {
  const size = Math.min(rows.length, limit);
  return Array.from({ length: size }, (_, i) => rows[Math.floor((i * rows.length) / size)] as Row);
}

export const corpusPath = (data: string, set: string): string => join(data, "qa", set, "corpus.jsonl");

/** The questions that the set's corpus can answer. */
export function readQuestions(data: string, set: string, file = "questions.jsonl"): QuestionRow[] {
  const rows = readRows<QuestionRow>(join(data, "qa", set, file));
  return rows.filter((row) => row.gold_ids.length > 0);
}

/** The app with its default settings and no provider, over one corpus. A store already in `stores` is reused. */
export async function openCorpus(data: string, set: string, stores: string, untitled = false): Promise<App> {
  const folder = join(stores, untitled ? `${set}-untitled` : set);
  mkdirSync(folder, { recursive: true });
  const path = untitled ? join(folder, "corpus.jsonl") : corpusPath(data, set);
  if (untitled && !existsSync(path)) {
    const rows = readRows<CorpusRow>(corpusPath(data, set));
    writeFileSync(path, rows.map(({ id, text }) => JSON.stringify({ id, text })).join("\n"));
  }
  return openWith({ PLUMBLINE_DATA_DIR: join(folder, "store") }, path);
}

export async function openWith(store: Record<string, string>, corpus: string): Promise<App> {
  const app = await createApp(readSettings({ ...store, PLUMBLINE_LOG_LEVEL: "error" }));
  const [failure] = (await app.ingestor.sync([corpus])).failed;
  if (failure) throw new Error(`${failure.path}: ${failure.reason}`);
  return app;
}

/** The words of an answer, without its markers. */
export function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/\[\d+\]/g, " ")
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

export function holdsAnswer(text: string, { answers }: QuestionRow): boolean {
  const spaced = ` ${wordsOf(text).join(" ")} `;
  return answers.some((answer) => spaced.includes(` ${wordsOf(answer).join(" ")} `));
}

/** A quotation can hold a name or a date, but not a "yes". */
export function hasSpanAnswer({ answers: [first] }: QuestionRow): boolean {
  return first !== undefined && !/^(?:yes|no)$/i.test(first);
}
