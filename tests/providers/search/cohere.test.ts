import { describe, expect, it } from "vitest";
import { cohereRerank } from "../../../src/providers/search/cohere.js";
import { patientTransport } from "../../../src/providers/search/transport.js";
import { fakeCohere } from "../../support/fake-cohere.js";

async function setUp() {
  const cohere = await fakeCohere();
  const settings = { model: "rerank-v3.5", apiKey: cohere.settings.COHERE_API_KEY, baseUrl: cohere.url };
  const rerank = (query: string, texts: string[], k: number) =>
    cohereRerank(settings, patientTransport("Cohere"), { query, texts, k });
  return { cohere, rerank };
}

describe("Cohere's reranker", () => {
  it("gives the places of the best texts, best first", async () => {
    const { rerank } = await setUp();
    const ranked = await rerank("automobile", ["bread", "a red car in town", "car"], 2);
    expect(ranked.map(({ index }) => index)).toEqual([2, 1]);
    expect(ranked[0]?.score).toBeCloseTo(1);
  });

  it("is not asked when there is nothing to rank", async () => {
    const { cohere, rerank } = await setUp();
    expect([await rerank("car", [], 5), await rerank(" ", ["car"], 5), await rerank("car", ["car"], 0)]).toEqual([
      [],
      [],
      [],
    ]);
    expect(cohere.requests).toEqual([]);
  });

  it("is sent no more than it takes", async () => {
    const { rerank } = await setUp();
    expect(await rerank("car", new Array(1200).fill("car"), 2000)).toHaveLength(1000);
  });
});
