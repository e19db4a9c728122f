// Plumbline's retrieval beside its peers, in one run. From the repository's root:
//   npm run build && npm ci --prefix bench/peers/retrieval && npx tsx bench/peers/retrieval/run.ts DATA [QUESTIONS]

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mean } from "../../../src/common/arithmetic.js";
import { type CorpusRow, corpusPath, evenlySpaced, type QuestionRow, readQuestions, readRows } from "../../data.js";
import { latency, rounded } from "../../figures.js";
import { recall } from "../../ranking.js";
import { syntheticCorpus } from "../../synthetic-corpus.js";
import { ENGINES } from "./engines.js";
import type { Measurement, Rounds } from "./measure.js";

const [data, questionCount = "500"] = process.argv.slice(2);
if (!data) throw new Error("Name the data folder, which holds qa/.");
const scratch = mkdtempSync(join(tmpdir(), "plumbline-peers-"));
const PASSAGE_WORDS = 110;

/** HotpotQA's passages, then the other sets' text cut to their size, then synthetic passages, up to the count. */
function grownCorpus(folder: string, count: number): string {
  const rows = readRows<CorpusRow>(corpusPath(folder, "hotpotqa"));
  // Another set's copy of a gold passage would be a right answer counted as wrong.
  const titles = new Set(rows.map(({ title }) => title));
  for (const set of ["2wiki", "2wiki-tune", "musique", "squad2", "scifact", "mtrag-un", "aws-docs"]) {
    for (const { title, text } of readRows<CorpusRow>(corpusPath(folder, set)).filter(
      (row) => !titles.has(row.title),
    )) {
      const words = text.split(/\s+/);
      for (let start = 0; start < words.length && rows.length < count; start += PASSAGE_WORDS) {
        rows.push({ id: `other${rows.length}`, title, text: words.slice(start, start + PASSAGE_WORDS).join(" ") });
      }
    }
  }
  console.log(`${rows.length} of the ${count} passages are real text.`);
  const path = join(scratch, `${count}.jsonl`);
  const all = [...rows.filter(({ text }) => text.trim()), ...syntheticCorpus(count - rows.length)];
  writeFileSync(path, all.map((row) => JSON.stringify(row)).join("\n"));
  return path;
}

function measure(engine: string, corpus: string, { first, later }: Rounds<QuestionRow>): Measurement {
  const [script, folder] = [join(import.meta.dirname, "measure.ts"), mkdtempSync(join(scratch, "index-"))];
  const args = [...process.execArgv, "--max-old-space-size=8192", script, engine, corpus, folder];
  const input = JSON.stringify({ first: first.map((row) => row.question), later: later.map((row) => row.question) });
  return JSON.parse(execFileSync(process.execPath, args, { input, env: {}, encoding: "utf8", maxBuffer: 2 ** 26 }));
}

function recallsOf(questions: QuestionRow[], results: { ids: string[] }[]): number[] {
  const rankings = results.map(({ ids }) => ids.map((documentId) => ({ documentId })));
  return questions.slice(0, rankings.length).map((row, index) => recall(rankings[index] ?? [], row, 5));
}

function compare(folder: string, label: string, set: string, corpus: string): void {
  const questions = evenlySpaced(readQuestions(folder, set), Number(questionCount));
  const [first = [], later = []] = [0, 1].map((half) => questions.filter((_, index) => index % 2 === half));
  const rows = Object.keys(ENGINES).map((engine) => {
    const measured = measure(engine, corpus, { first, later });
    const recalls = [...recallsOf(first, measured.first), ...recallsOf(later, measured.later)];
    return {
      engine,
      asked: recalls.length,
      recall5: rounded(mean(recalls)),
      ingestS: rounded(measured.ingestSeconds),
      firstP50ms: latency(measured.first, 0.5),
      p50ms: latency(measured.later, 0.5),
      p95ms: latency(measured.later, 0.95),
      peakMb: rounded(measured.peakMegabytes),
    };
  });
  console.log(`${label}, ${questions.length} questions`);
  console.table(rows);
}

try {
  for (const set of ["2wiki", "musique"]) compare(data, set, set, corpusPath(data, set));
  for (const count of [10_000, 100_000])
    compare(data, `hotpotqa in ${count} passages`, "hotpotqa", grownCorpus(data, count));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
