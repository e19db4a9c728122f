// Fits the weights that rank chains of evidence, and prints recall on questions that each fit did not see.
import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { EVERYTHING, evenlySpaced, openCorpus, readQuestions } from "../bench/data.js";
import { recall } from "../bench/ranking.js";
import { mean } from "../src/common/arithmetic.js";
import { ChainSearch } from "../src/retrieval/chains/chain-search.js";
import { createRetriever } from "../src/retrieval/retriever.js";
import { type Example, examplesOf } from "./chains/examples.js";
import { train } from "./chains/train.js";

const USAGE = "usage: npx tsx scripts/fit-chains.ts DATA SCRATCH [--folds 4] [--units 16] [--write]";
const OUTPUT = "src/retrieval/chains/weights.ts";

/** 2wiki and scifact's test questions are for reporting, and must stay out of this list. */
const SETS: { name: string; file?: string; untitled?: boolean; limit?: number; weight?: number }[] = [
  { name: "2wiki-tune" },
  { name: "hotpotqa" },
  { name: "hotpotqa", untitled: true },
  { name: "musique" },
  { name: "musique", untitled: true },
  { name: "squad2", limit: 500 },
  { name: "scifact", file: "questions-train.jsonl", limit: 250 },
  // The only manuals, and few questions on them.
  { name: "aws-docs", weight: 3 },
];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    folds: { type: "string", default: "4" },
    units: { type: "string", default: "16" },
    write: { type: "boolean" },
  },
});
const [data, scratch] = positionals;
if (!data || !scratch) {
  console.error(USAGE);
  process.exit(2);
}
const [folds, units] = [Number(options.folds), Number(options.units)];

const sets = [];
const byQuestion: { index: number; examples: Example[] }[] = [];
for (const { name, file, untitled, limit = 1000, weight = 1 } of SETS) {
  const app = await openCorpus(data, name, scratch, untitled);
  const questions = evenlySpaced(readQuestions(data, name, file), limit);
  sets.push({ ...app, questions, label: untitled ? `${name}-untitled` : name });
  const chains = new ChainSearch();
  for (const [index, question] of questions.entries()) {
    const examples = await examplesOf(app.documents, chains, question);
    byQuestion.push({ index, examples: Array.from({ length: weight }, () => examples).flat() });
  }
}

// A question has the same index with and without titles, so both forms of it are held out together.
const heldOut = Array.from({ length: folds }, (_, fold) =>
  train(
    byQuestion.flatMap(({ index, examples }) => (index % folds === fold ? [] : examples)),
    units,
  ),
);
const report = [];
for (const { label, documents, questions } of folds > 0 ? sets : []) {
  const retrievers = heldOut.map((weights) => createRetriever({ documents }, new ChainSearch(weights)));
  const rows: number[][] = [];
  for (const [index, question] of questions.entries()) {
    const result = await retrievers[index % folds]?.searchChains(question.question, { scope: EVERYTHING, k: 10 });
    rows.push([2, 5].map((k) => recall(result?.passages ?? [], question, k)));
  }
  const [recall2, recall5] = [0, 1].map((column) => mean(rows.flatMap((row) => row[column] ?? []))?.toFixed(3));
  report.push({ set: label, questions: questions.length, recall2, recall5 });
}
console.table(report);

if (options.write) {
  const weights = train(
    byQuestion.flatMap(({ examples }) => examples),
    units,
  );
  await writeFile(
    OUTPUT,
    `// Written by scripts/fit-chains.ts.
     import type { Weights } from "./model.js";

     export const FITTED_WEIGHTS: Weights = ${JSON.stringify(weights)};`,
  );
  execFileSync("npx", ["biome", "format", "--write", OUTPUT]);
}
await Promise.all(sets.map((set) => set.close()));
