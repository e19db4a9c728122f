import { describe, expect, it } from "vitest";
import { REFUNDS, SHIPPING, testEvaluator } from "../../support/evaluator.js";

const passages = (...texts: string[]) => texts.map((text) => ({ text }));
const documents = (...ids: string[]) => ids.map((documentId) => ({ documentId, text: documentId }));

describe("the passages of a live turn", () => {
  it.each([
    [[REFUNDS, SHIPPING], 1],
    [[SHIPPING, REFUNDS], 1 / 2],
    [[REFUNDS, SHIPPING, "Refunds are paid by bank transfer."], (1 + 2 / 3) / 2],
    [[SHIPPING], 0],
    [[], 0],
  ])("%j have a precision of %d", async (texts, value) => {
    const { score } = await testEvaluator();
    expect((await score("context_precision", { contexts: passages(...texts) })).value).toBeCloseTo(value);
  });

  it("count as utilised only where the answer draws on them", async () => {
    const { score } = await testEvaluator();
    const changes = { answer: REFUNDS, contexts: passages("Refunds are paid by bank transfer.", REFUNDS) };
    expect((await score("context_precision", changes)).value).toBe(1);
    expect((await score("context_utilization", changes)).value).toBe(0.5);
  });

  it("are relevant as far as they cover the question", async () => {
    const { score } = await testEvaluator();
    expect((await score("context_relevance")).value).toBe(1);
    expect((await score("context_relevance", { contexts: passages(SHIPPING) })).value).toBe(0);
  });
});

describe("ranking against expected sources", () => {
  const ranked = { contexts: documents("x", "a", "a", "y", "policies/b", "z", "c"), expectedSources: ["a", "b", "c"] };
  const gain = (...ranks: number[]) => ranks.reduce((sum, rank) => sum + 1 / Math.log2(rank + 1), 0);

  it.each([
    ["precision_at_k", 2 / 5],
    ["recall_at_k", 2 / 3],
    ["mrr", 1 / 2],
    ["ndcg", gain(2, 4) / gain(1, 2, 3)],
  ])("counts each document once in %s", async (metric, value) => {
    const { score } = await testEvaluator();
    expect((await score(metric, ranked)).value).toBeCloseTo(value);
    expect((await score(metric, { ...ranked, contexts: [] })).value).toBe(0);
    expect((await score(metric)).status).toBe("not_applicable");
  });

  it("matches reference contexts by their text", async () => {
    const { score } = await testEvaluator();
    const referenceContexts = ["ship from the  harbour depot", "Something else"];
    expect((await score("mrr", { referenceContexts })).value).toBe(0.5);
    expect((await score("recall_at_k", { referenceContexts })).value).toBe(0.5);
  });

  it("gives a full nDCG to one passage that holds all the reference contexts", async () => {
    const { score } = await testEvaluator();
    const changes = { contexts: passages(`${REFUNDS} ${SHIPPING}`), referenceContexts: [REFUNDS, SHIPPING] };
    expect((await score("ndcg", changes)).value).toBe(1);
  });

  it("does not apply where the passages have no document ids to compare", async () => {
    const { score } = await testEvaluator();
    expect((await score("recall_at_k", { expectedSources: ["a"] })).status).toBe("not_applicable");
  });
});
