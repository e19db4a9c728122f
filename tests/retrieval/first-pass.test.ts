import { describe, expect, it, vi } from "vitest";
import { createRetriever } from "../../src/retrieval/retriever.js";
import { ADMIN, testDocuments, VISITOR } from "../support/documents.js";

const options = { scope: VISITOR, k: 3 };
const titles = (hits: { title: string }[]) => hits.map((hit) => hit.title);
const failing = () => Promise.reject(new Error("it is down"));

async function setUp() {
  const { documents } = await testDocuments([
    { title: "Words", text: "Refund, refund." },
    { title: "Both", text: "A refund returns your money." },
    { title: "Meaning", text: "You get your money back." },
    { title: "Secret", text: "Refund fraud.", groups: ["staff"] },
    { title: "Old", text: "Cheques by post.", deprecated: true },
  ]);
  const idOf = async (title: string) => (await documents.chunks(ADMIN, title))[0]?.id ?? 9999;
  const denseOf = (...order: string[]) => ({
    search: () => Promise.all(order.map(async (title, rank) => ({ id: await idOf(title), score: 1 - rank / 10 }))),
  });
  const rerankerOf = (...order: string[]) => ({
    rerank: vi.fn(async (_query: string, texts: string[]) =>
      order
        .map((title, rank) => ({ index: texts.findIndex((text) => text.startsWith(title)), score: 1 - rank / 10 }))
        .filter(({ index }) => index >= 0),
    ),
  });
  return { denseOf, rerankerOf, retrieverWith: (parts: object) => createRetriever({ documents, ...parts }) };
}

describe("the first pass", () => {
  it("fuses by reciprocal rank, having dropped stale and hidden vector hits", async () => {
    const { denseOf, retrieverWith } = await setUp();
    const retriever = retrieverWith({ dense: denseOf("Secret", "Gone", "Both", "Meaning") });
    const { passages, retrieval } = await retriever.search("refund", options);
    expect(retrieval.stages.map(({ name, hits }) => [name, titles(hits)])).toEqual([
      ["keyword", ["Words", "Both"]],
      ["dense", ["Both", "Meaning"]],
      ["fused", ["Both", "Words", "Meaning"]],
    ]);
    expect(passages[0].score).toBeCloseTo(1 / 61 + 1 / 62, 8);
  });

  it("reranks a wide set down to a narrow one, and still demotes what is deprecated", async () => {
    const { denseOf, rerankerOf, retrieverWith } = await setUp();
    const reranker = rerankerOf("Old", "Meaning", "Both", "Words");
    const retriever = retrieverWith({ dense: denseOf("Old", "Both", "Meaning"), reranker });
    const { passages, retrieval } = await retriever.search("refund", { ...options, k: 1 });
    expect(reranker.rerank.mock.calls[0][1]).toHaveLength(4);
    expect(passages).toMatchObject([{ title: "Meaning", score: 0.9 }]);
    expect(retrieval.stages.at(-1)?.name).toBe("reranked");
  });

  it("does not rerank nothing", async () => {
    const { rerankerOf, retrieverWith } = await setUp();
    const reranker = rerankerOf();
    expect((await retrieverWith({ reranker }).search("zebra", options)).passages).toEqual([]);
    expect(reranker.rerank).not.toHaveBeenCalled();
  });

  it.each(["refund", "reimbursement"])("starts chains for %j from a passage found by meaning alone", async (query) => {
    const { denseOf, rerankerOf, retrieverWith } = await setUp();
    const retriever = retrieverWith({ dense: denseOf("Meaning"), reranker: rerankerOf("Meaning", "Both", "Words") });
    expect(titles((await retriever.searchChains(query, options)).passages).slice(0, 2)).toContain("Meaning");
  });

  it.each(["search", "searchChains"] as const)("%s falls back on keywords, and says why", async (method) => {
    const { retrieverWith } = await setUp();
    const result = await retrieverWith({ dense: { search: failing }, reranker: { rerank: failing } })[method](
      "refund",
      options,
    );
    expect(result.degraded).toEqual(["dense search: it is down", "reranking: it is down"]);
    expect(result.passages).toEqual((await retrieverWith({})[method]("refund", options)).passages);
  });

  it("does not take a cancelled turn for a failed service", async () => {
    const { retrieverWith } = await setUp();
    const controller = new AbortController();
    const search = () => {
      controller.abort(new Error("cancelled"));
      return failing();
    };
    const searching = retrieverWith({ dense: { search } }).search("refund", { ...options, signal: controller.signal });
    await expect(searching).rejects.toThrow("cancelled");
  });
});
