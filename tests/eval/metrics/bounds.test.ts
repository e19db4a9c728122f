import fc from "fast-check";
import { expect, it } from "vitest";
import { type Scores, scoreSchema } from "../../../src/contract/score.js";
import type { Sample } from "../../../src/eval/sample.js";
import { modelEvaluator, REFUNDS, SHIPPING, testEvaluator } from "../../support/evaluator.js";
import { approve } from "../../support/fake-judge.js";

const SEED = 20_240_229;
const pieces = [
  REFUNDS,
  SHIPPING,
  "[1]",
  "[0][99]",
  "Sorry, I don't know.",
  "退款。",
  "\n",
  "```",
  "yes",
  "\0",
  '"a"',
  "a",
];
const text = fc
  .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 12 })), { maxLength: 5 })
  .map((parts) => parts.join(" "));
const texts = fc.array(text, { maxLength: 3 });
const id = fc.constantFrom("a", "b", "c");
const calls = fc.array(
  fc.record({
    name: id,
    args: fc.dictionary(id, fc.oneof(id, fc.jsonValue({ maxDepth: 2 }))),
    status: fc.constantFrom("ok" as const, "error" as const),
  }),
  { maxLength: 5 },
);
const samples: fc.Arbitrary<Sample> = fc.record(
  {
    question: text,
    answer: text,
    contexts: fc.array(fc.record({ text, documentId: id }, { requiredKeys: ["text"] }), { maxLength: 7 }),
    outcome: fc.constantFrom("answered", "partial", "abstained", "conversational"),
    subQuestions: texts,
    toolCalls: calls,
    references: texts,
    referenceContexts: texts,
    referenceToolCalls: calls,
    orderedToolCalls: fc.boolean(),
    expectedSources: fc.array(id),
    unanswerable: fc.boolean(),
    expectedTraits: texts,
    forbiddenTraits: texts,
  },
  { requiredKeys: ["question", "answer", "contexts"] },
);

function expectSound(scores: Scores, { contexts }: Sample) {
  for (const [metric, score] of Object.entries(scores)) {
    expect(scoreSchema.parse(score).status, `${metric}: ${score.reason}`).not.toBe("failed");
    for (const { evidence } of (score.status === "scored" && score.claims) || []) {
      if (evidence) expect(contexts[evidence.context]?.text).toContain(evidence.quote);
    }
  }
}

it("keeps every metric in [0, 1], and every quote in its passage, whatever the sample", async () => {
  const { evaluate, thresholds } = await testEvaluator();
  const metrics = Object.keys(thresholds);
  const property = fc.asyncProperty(samples, async (sample) =>
    expectSound(await evaluate(sample, { metrics }), sample),
  );
  await fc.assert(property, { seed: SEED, numRuns: 500 });
});

it("does so with a model judge too", async () => {
  const { evaluate, live } = await modelEvaluator(approve);
  const property = fc.asyncProperty(samples, async ({ references: _, ...sample }) =>
    expectSound(await evaluate(sample, { metrics: live }), sample),
  );
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

it("scores tool calls alike in any order, and the reference itself as 1", async () => {
  const { score } = await testEvaluator();
  const accuracy = async (toolCalls: Sample["toolCalls"], referenceToolCalls: Sample["toolCalls"]) =>
    (await score("tool_call_accuracy", { toolCalls, referenceToolCalls })).value;
  const property = fc.asyncProperty(calls, calls, async (made, expected) => {
    expect(await accuracy(made.toReversed(), expected)).toBeCloseTo(await accuracy(made, expected));
    expect(await accuracy(expected.toReversed(), expected)).toBe(1);
  });
  await fc.assert(property, { seed: SEED, numRuns: 200 });
});
