import { describe, expect, it } from "vitest";
import { z } from "zod";
import { createEmbedder } from "../../../src/retrieval/semantic/embedder.js";
import { readSettings } from "../../../src/settings/index.js";
import { embedWords } from "../../support/fake-cohere.js";
import { cosine, fakeService, Refused } from "../../support/fake-service.js";

const request = z.strictObject({
  model: z.literal("nomic-embed-text"),
  input: z.array(z.string().min(1)).min(1).max(32),
  encoding_format: z.literal("float"),
  dimensions: z.int().default(768),
});

async function setUp(settings: Record<string, string> = {}) {
  const server = await fakeService(({ path, body }) => {
    if (path !== "/v1/embeddings") throw new Refused(404, path);
    const { input, dimensions } = request.parse(body);
    // The order of `data` is not promised; `index` is.
    return { data: input.map((text, index) => ({ index, embedding: embedWords(text, dimensions) })).reverse() };
  });
  const { embedder } = readSettings({
    PLUMBLINE_EMBEDDER: "openai",
    PLUMBLINE_EMBEDDING_MODEL: "nomic-embed-text",
    OPENAI_BASE_URL: `${server.url}/v1/`,
    ...settings,
  }).semantic;
  return { server, embedder: createEmbedder(embedder!, 50_000) };
}

describe("an OpenAI-compatible embedder", () => {
  it("needs no key, and gives each text its own vector, of length 1", async () => {
    const { server, embedder } = await setUp();
    const texts = Array.from({ length: 40 }, (_, n) => `word${n}`);
    const vectors = await embedder.embed(texts, "document");

    expect(vectors.map((vector, n) => cosine(vector, embedWords(texts[n]!, 768)))).toEqual(
      texts.map(() => expect.closeTo(1)),
    );
    expect(Math.hypot(...vectors[0]!)).toBeCloseTo(1, 6);
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
  });

  it("sends the key, the dimension and the prefixes", async () => {
    const { server, embedder } = await setUp({
      OPENAI_API_KEY: "key",
      PLUMBLINE_EMBEDDING_DIMENSION: "64",
      PLUMBLINE_EMBEDDING_QUERY_PREFIX: "search_query:",
      PLUMBLINE_EMBEDDING_DOCUMENT_PREFIX: "search_document:",
    });
    await embedder.embed(["a"], "query");
    await embedder.embed(["a"], "document");

    expect(server.requests).toMatchObject([
      { headers: { authorization: "Bearer key" }, body: { input: ["search_query: a"], dimensions: 64 } },
      { body: { input: ["search_document: a"] } },
    ]);
    expect(embedder.id).toBe('openai/nomic-embed-text with the prefix "search_document:"');
  });

  it("embeds a repeated question once", async () => {
    const { server, embedder } = await setUp();
    expect(await embedder.embed(["why"], "query")).toEqual(await embedder.embed(["why"], "query"));
    expect(server.requests).toHaveLength(1);
  });

  it.each([
    [[[1, 2]], "sent 1 vectors for 2 texts"],
    [[[1, 2], [1]], "sent a vector of 1 dimensions where 2 were expected"],
    [
      [
        [1, 2],
        [0, 0],
      ],
      "sent an empty vector",
    ],
    [
      [
        [1, 2],
        [1, null],
      ],
      "sent a reply that cannot be read",
    ],
  ])("refuses the vectors %j", async (vectors, message) => {
    const { server, embedder } = await setUp();
    server.fail("/", { body: { data: vectors.map((embedding, index) => ({ index, embedding })) } });
    await expect(embedder.embed(["a", "b"], "document")).rejects.toThrow(message);
  });
});
