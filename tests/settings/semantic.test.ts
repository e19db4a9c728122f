import { describe, expect, it } from "vitest";
import { readSettings } from "../../src/settings/index.js";

const read = (environment: Record<string, string>) => readSettings(environment).semantic;

describe("the settings of dense search", () => {
  it("turn on embeddings and reranking with a Cohere key, and each can be turned off", () => {
    expect(read({ COHERE_API_KEY: "k" })).toMatchObject({
      embedder: { provider: "cohere" },
      reranker: { apiKey: "k" },
    });
    expect(read({ COHERE_API_KEY: "k", PLUMBLINE_EMBEDDER: "none" }).embedder).toBeUndefined();
    expect(read({ COHERE_API_KEY: "k", PLUMBLINE_RERANKER: "none" }).reranker).toBeUndefined();
  });

  it("send nothing to OpenAI or Pinecone for a key alone", () => {
    expect(read({ OPENAI_API_KEY: "k", PINECONE_API_KEY: "k" })).toEqual({ timeoutMs: 4000 });
  });

  it.each([
    [{ PLUMBLINE_EMBEDDER: "cohere" }, "cohere needs COHERE_API_KEY"],
    [{ PLUMBLINE_RERANKER: "cohere" }, "cohere needs COHERE_API_KEY"],
    [{ PLUMBLINE_EMBEDDER: "openai", OPENAI_API_KEY: "k" }, "openai needs PLUMBLINE_EMBEDDING_MODEL"],
    [{ PLUMBLINE_EMBEDDER: "openai", PLUMBLINE_EMBEDDING_MODEL: "m" }, "needs OPENAI_BASE_URL or OPENAI_API_KEY"],
    [{ PLUMBLINE_EMBEDDING_MODEL: "m" }, "set PLUMBLINE_EMBEDDER"],
    [{ PINECONE_INDEX: "docs", PINECONE_API_KEY: "k" }, "Pinecone needs an embedder"],
    [{ PINECONE_INDEX: "docs", COHERE_API_KEY: "k" }, "Pinecone needs PINECONE_API_KEY"],
    [{ PINECONE_INDEX: "My Docs" }, "lower-case letters"],
  ])("refuse %o", (environment, message) => {
    expect(() => read(environment)).toThrow(message);
  });
});
