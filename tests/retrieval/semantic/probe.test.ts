import { expect, it } from "vitest";
import { probeSemanticSearch } from "../../../src/retrieval/semantic/probe.js";
import { putDocuments } from "../../support/documents.js";
import { numbered, testDense } from "../../support/semantic.js";

it("has nothing to try with no provider", async () => {
  const { parts } = await testDense("the SQL store", { COHERE_API_KEY: "" });
  expect(await probeSemanticSearch(parts)).toEqual([]);
});

it("makes one request of each kind, and writes nothing", async () => {
  const { parts, put, cohere, pinecone } = await testDense("Pinecone");
  expect((await probeSemanticSearch(parts))[2]).toMatchObject({
    ok: true,
    detail: expect.stringContaining("does not exist yet"),
  });
  expect(pinecone.requests.map(({ method }) => method)).toEqual(["GET"]);
  await put(numbered(2));
  cohere.requests.length = pinecone.requests.length = 0;

  expect(await probeSemanticSearch(parts)).toEqual([
    { name: "Embeddings", ok: true, detail: "cohere/embed-v4.0, 256 dimensions" },
    { name: "Vectors", ok: true, detail: "every passage has one" },
    { name: "Pinecone", ok: true, detail: "handbook, 2 records" },
    { name: "Reranking", ok: true, detail: "cohere/rerank-v4.0-pro" },
  ]);
  expect(cohere.requests.map(({ body, path }) => body.input_type ?? path)).toEqual([
    "search_query",
    "search_document",
    "/v2/rerank",
  ]);
  expect(pinecone.requests.map(({ path }) => path)).toEqual(["/indexes/handbook", "/describe_index_stats", "/query"]);
});

it("names each thing that is wrong", async () => {
  const { put, documents, reopen } = await testDense("Pinecone");
  await put(numbered(1));
  await putDocuments(documents, numbered(3).slice(1));
  const faults = async (change: Record<string, string>) =>
    (await probeSemanticSearch((await reopen(change)).parts)).flatMap(({ ok, detail }) => (ok ? [] : detail));
  const saying = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));

  expect(await faults({ COHERE_API_KEY: "wrong" })).toEqual(saying("Check the API key", "no vector: 2", "401"));
  expect(await faults({ PLUMBLINE_EMBEDDING_DIMENSION: "512" })).toEqual(saying("reembed", "has 256 dimensions"));
});
