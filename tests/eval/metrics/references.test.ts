import { describe, expect, it, vi } from "vitest";
import { REFUNDS, SHIPPING, sample, testEvaluator } from "../../support/evaluator.js";

const APPROVAL = "Maren Voss signs every transfer above 500 euros.";
const mixed = { answer: `${REFUNDS} ${SHIPPING}`, references: [`${REFUNDS} ${APPROVAL}`] };

function embedderOf(...vectors: number[][]) {
  return { embedder: { id: "test-embedder", embed: vi.fn(async () => vectors) } };
}

describe("metrics against a reference", () => {
  it.each([
    ["context_recall", 0.5],
    ["context_entity_recall", 1 / 3],
    ["factual_correctness", 0.5],
    ["answer_correctness", 0.5],
    ["noise_sensitivity", 0.5],
  ])("%s is %d for an answer that is half right", async (metric, value) => {
    const { score } = await testEvaluator();
    expect((await score(metric, mixed)).value).toBeCloseTo(value);
    expect(await score(metric, { references: [" "] })).toMatchObject({
      status: "not_applicable",
      reason: expect.stringContaining("reference"),
    });
  });

  it("passes noise sensitivity when it is low", async () => {
    const { score, lowerIsBetter } = await testEvaluator();
    expect(lowerIsBetter).toEqual(["noise_sensitivity"]);
    expect(await score("noise_sensitivity", { references: [REFUNDS] })).toMatchObject({ value: 0, passed: true });
    expect((await score("noise_sensitivity", mixed)).passed).toBe(false);
  });

  it("takes a sentence that gives a short reference for correct", async () => {
    const { score } = await testEvaluator();
    expect((await score("factual_correctness", { references: ["30 days"] })).value).toBe(1);
    expect((await score("noise_sensitivity", { references: ["30 days"] })).value).toBe(0);
    expect((await score("factual_correctness", { references: ["14 days"] })).value).toBe(0);
  });

  it.each([
    ["Tell the front desk within one hour.", 1],
    ["Tell the front desk within 2 hours.", 0],
    ["Tell your manager by Friday.", 0],
  ])("sets a sentence that says more against the reference %j", async (reference, value) => {
    const answer =
      "Tell the front desk about a lost or stolen key card within one hour, so that it can be blocked at every door of the building.";
    const { score } = await testEvaluator();
    const asked = { question: "I lost my key card, what now?", answer, references: [reference] };
    expect((await score("factual_correctness", asked)).value).toBe(value);
  });

  it("has no semantic similarity without an embedder", async () => {
    const { score } = await testEvaluator();
    expect(await score("semantic_similarity", mixed)).toMatchObject({
      status: "not_applicable",
      reason: expect.stringContaining("embedder"),
    });
  });

  it("blends in one embedding request, under the embedder's name", async () => {
    const semantic = embedderOf([1, 0], [3, 4]);
    const scores = await (await testEvaluator({}, { semantic })).evaluate(sample(mixed));
    expect(scores.semantic_similarity).toMatchObject({ value: 0.6, judge: "test-embedder" });
    expect(scores.answer_correctness).toMatchObject({ value: 0.75 * 0.5 + 0.25 * 0.6, judge: "local+test-embedder" });
    expect(semantic.embedder.embed).toHaveBeenCalledOnce();
  });

  it("keeps a negative cosine at 0", async () => {
    const { score } = await testEvaluator({}, { semantic: embedderOf([1, 0], [-1, 0]) });
    expect((await score("semantic_similarity", mixed)).value).toBe(0);
  });

  it("fails only the scores that a failed embedder serves", async () => {
    const semantic = embedderOf();
    semantic.embedder.embed.mockRejectedValue(new Error("out of quota"));
    const scores = await (await testEvaluator({}, { semantic })).evaluate(sample(mixed));
    const failed = Object.keys(scores).filter((metric) => scores[metric]?.status === "failed");
    expect(failed).toEqual(["answer_correctness", "semantic_similarity"]);
  });
});
