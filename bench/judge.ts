// The local judge's agreement with people's labels, its response to edited sentences, and its speed.
// Usage: npx tsx bench/judge.ts DATA_FOLDER, which holds labelled/SET.jsonl and qa/SET/corpus.jsonl

import { join } from "node:path";
import { z } from "zod";
import { type LabelledRow, readSets } from "../scripts/local-judge/labelled-sets.js";
import { examineRow, MAIN_SET, PREVALENCE, SET_WEIGHTS, train } from "../scripts/local-judge/training.js";
import { crossValidate } from "../scripts/logistic-regression.js";
import { answerLength, wordOverlapRisk } from "../src/eval/calibration/baselines.js";
import { readRecords } from "../src/eval/datasets/records.js";
import { checkFaithfulness, type FaithfulnessInput } from "../src/eval/judges/local/faithfulness/check.js";
import { answerRisk } from "../src/eval/judges/local/faithfulness/risk.js";
import { auroc, bootstrap, f1, reweighted } from "../src/eval/statistics.js";
import { alignedTable } from "../src/text/table.js";
import { latency } from "./figures.js";
import { EDITS, perturb } from "./judge/perturbations.js";

const UNFITTED_SETS = ["ragtruth-data2txt", "expertqa", "wice"];
const CORPORA = ["hotpotqa", "squad2", "mtrag-un", "scifact", "aws-docs"];
const PASSAGES_A_CORPUS = 200;
const PASSAGE_LENGTH = 3000;

const [folder = ""] = process.argv.slice(2);
if (!folder) throw new Error("Usage: bench/judge.ts DATA_FOLDER");

const shown = (value?: number): string => value?.toFixed(3) ?? "-";
const section = (title: string, table: string[][]): void => console.log(`\n${title}\n${alignedTable(table)}`);

function inputOf({ question, response, contexts }: LabelledRow): FaithfulnessInput {
  return { question: question ?? "", answer: response, contexts: contexts.map((text) => ({ text })) };
}

const rows = await readSets(join(folder, "labelled"), [...Object.keys(SET_WEIGHTS), ...UNFITTED_SETS]);
const heldOutRisks = crossValidate(rows.filter(({ set }) => set in SET_WEIGHTS).map(examineRow), (training) => {
  const model = train(training);
  return (row) => {
    const score = row.findings.length > 0 ? answerRisk(row, model) : 0;
    return { score, flagged: score >= model.passMark };
  };
});
const results = rows.map((row, index) => {
  const input = inputOf(row);
  const started = performance.now();
  const { claims, risk, passed } = checkFaithfulness(input);
  const ms = performance.now() - started;
  const shipped = { score: risk, flagged: !passed };
  const baselines = { overlap: wordOverlapRisk(input), length: answerLength(input) };
  return {
    ...row,
    ...baselines,
    positive: !row.faithful,
    scored: claims.length > 0,
    ms,
    shipped,
    heldOut: heldOutRisks[index] ?? shipped,
  };
});
type Result = (typeof results)[number];

const ofSet = (set: string): Result[] => results.filter((result) => result.set === set);
const aurocBy = (some: Result[], score: (result: Result) => number): string =>
  shown(auroc(some.map((result) => ({ positive: result.positive, score: score(result) }))));

section("AUROC. An answer with no claims, such as a refusal, has risk 0; the last three sets were never fitted on.", [
  ["set", "rows", "held out", "in sample", "held out, with claims", "word overlap", "length", "p50 ms", "p95 ms"],
  ...[...new Set(rows.map(({ set }) => set))].map((set) => {
    const some = ofSet(set);
    return [
      set,
      String(some.length),
      aurocBy(some, ({ heldOut }) => heldOut.score),
      set in SET_WEIGHTS ? aurocBy(some, ({ shipped }) => shipped.score) : "-",
      aurocBy(
        some.filter(({ scored }) => scored),
        ({ heldOut }) => heldOut.score,
      ),
      aurocBy(some, ({ overlap }) => overlap),
      aurocBy(some, ({ length }) => length),
      ...[0.5, 0.95].map((share) => String(latency(some, share))),
    ];
  }),
]);

const verdicts: Record<string, (result: Result) => Result["shipped"]> = {
  "held out": ({ heldOut }) => heldOut,
  "in sample": ({ shipped }) => shipped,
  "flag everything": () => ({ score: 1, flagged: true }),
};
section(`${MAIN_SET}, with 95% intervals`, [
  ["", "AUROC", "F1", `F1 at ${PREVALENCE * 100}% unfaithful`],
  ...Object.entries(verdicts).map(([name, verdictOf]) => {
    const decisions = ofSet(MAIN_SET).map((result) => ({
      ...verdictOf(result),
      positive: result.positive,
      group: result.group,
    }));
    const atPrevalence = (some: readonly (typeof decisions)[number][]): number | undefined =>
      f1(reweighted(some, PREVALENCE));
    const estimates = [auroc, f1, atPrevalence].map((statistic) =>
      bootstrap(decisions, statistic, { groupOf: ({ group }) => group }),
    );
    return [
      name,
      ...estimates.map((found) => `${shown(found?.value)} (${shown(found?.low)} to ${shown(found?.high)})`),
    ];
  }),
]);

const passages: string[] = [];
for (const corpus of CORPORA) {
  const records = await readRecords(join(folder, "qa", corpus, "corpus.jsonl"));
  const step = Math.ceil(records.length / PASSAGES_A_CORPUS);
  const texts = records
    .filter((_, index) => index % step === 0)
    .map(({ value }) => z.object({ text: z.string() }).parse(value).text);
  passages.push(...texts.map((text) => text.slice(0, PASSAGE_LENGTH)));
}
section("A sentence from a passage: a copy should pass, and an edited one fail", [
  ["kind", "edit", "sentences", "judged rightly"],
  ...Object.entries(EDITS).flatMap(([kind, edits]) =>
    Object.entries(edits).map(([name, edit]) => {
      const cases = perturb(passages, edit);
      const right = cases.filter(({ answer, passage }) => {
        const { claims, passed } = checkFaithfulness({ question: "", answer, contexts: [{ text: passage }] });
        return claims.length > 0 && passed === (kind === "copied");
      });
      return [kind, name, String(cases.length), shown(right.length / cases.length)];
    }),
  ),
]);
