import { expect, it } from "vitest";
import { calibrate } from "../../../src/eval/calibration/calibrate.js";
import { calibrationReport } from "../../../src/eval/calibration/report.js";
import { testApp } from "../../support/app.js";

const labelled = (answer, faithful) => ({
  sample: { question: "What is the fee?", answer, contexts: [{ text: "The fee is $5." }] },
  faithful,
  group: answer,
});
const ANSWERS = [
  labelled("The fee is $5.", true),
  labelled("The fee is $6.", false),
  labelled("The fee is $7.", false),
  labelled("I don't know.", false),
];
const options = { concurrency: 1 };

/** The real evaluator for the local judge, and `reply` in a model judge's place. */
async function withModelJudge(reply) {
  const { evaluator } = await testApp();
  const evaluate = async (sample, given) =>
    given.local ? evaluator.evaluate(sample, given) : { faithfulness: reply(sample) };
  return { ...evaluator, judge: "model", evaluate };
}
const passes = (judge) => ({ status: "scored", value: 1, passed: true, judge, reason: "The budget is spent." });

it("counts an answer with no claim as passed", async () => {
  const calibration = await calibrate((await testApp()).evaluator, ANSWERS, options);
  expect(calibration).toMatchObject({
    rows: 4,
    unfaithful: 3,
    notApplicable: 1,
    judges: [
      { name: "local", caught: 2, missed: 1, falseAlarms: 0, cleared: 1, f1: { value: 0.8 }, kappa: { value: 0.5 } },
    ],
  });
  expect(calibration.baselines.map(({ name }) => name)).toEqual(["word overlap", "answer length", "flag everything"]);
});

it("shows a model judge beside the local one, on the answers that it judged itself", async () => {
  const evaluator = await withModelJudge(({ answer }) => {
    if (answer.includes("7")) return { status: "failed", judge: "model", reason: "Overloaded." };
    return passes(answer.includes("know") ? "local" : "model");
  });
  expect(await calibrate(evaluator, ANSWERS, options)).toMatchObject({
    rows: 2,
    unjudged: { count: 2, firstReason: "Overloaded." },
    judges: [
      { name: "model", caught: 0, missed: 1 },
      { name: "local", caught: 1, missed: 0 },
    ],
  });
});

it("reports what was judged before an interruption", async () => {
  const interruption = new AbortController();
  const calibration = await calibrate((await testApp()).evaluator, ANSWERS, {
    ...options,
    signal: interruption.signal,
    onProgress: (done) => done === 2 && interruption.abort(),
  });
  expect(calibration).toMatchObject({ rows: 2, unjudged: { count: 2, firstReason: "Interrupted." } });
});

it("gives no figure where all labels are the same", async () => {
  const calibration = await calibrate((await testApp()).evaluator, ANSWERS.slice(1), options);
  expect(calibration.judges[0]).toMatchObject({ auroc: null, f1: null, kappa: null, caught: 2 });
  expect(calibrationReport(calibration)).toContain("cannot be measured without both");
});
