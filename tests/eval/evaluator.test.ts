import { expect, it } from "vitest";
import { sampleOf } from "../../src/eval/sample.js";
import { sample, testEvaluator } from "../support/evaluator.js";
import { turnRecord } from "../support/turns.js";

it("gives the live metrics, and each other one whose inputs are there", async () => {
  const { evaluate, live } = await testEvaluator();
  expect(Object.keys(await evaluate(sample()))).toEqual(live);
  expect(Object.keys(await evaluate(sample({ referenceToolCalls: [] })))).toEqual([...live, "tool_call_f1"]);
});

it("refuses an unknown metric, and lists the known ones", async () => {
  const { evaluate } = await testEvaluator();
  await expect(evaluate(sample(), { metrics: ["constructor"] })).rejects.toThrow(
    /no metric "constructor".*faithfulness/,
  );
});

it("lets the event loop turn between the samples of a backlog", async () => {
  const { evaluate } = await testEvaluator();
  let turns = 0;
  let ticker = setImmediate(function tick() {
    turns++;
    ticker = setImmediate(tick);
  });
  const finishedAt = await Promise.all(Array.from({ length: 10 }, () => evaluate(sample()).then(() => turns)));
  clearImmediate(ticker);
  expect(new Set(finishedAt).size).toBe(10);
});

it("judges a follow-up as the question that it was rewritten to", () => {
  const turn = turnRecord({ question: "And there?", standaloneQuestion: "When does the Harbour office open?" });
  expect(sampleOf(turn).question).toBe("When does the Harbour office open?");
});
