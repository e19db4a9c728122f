import { describe, expect, it } from "vitest";
import { PineconeIndex } from "../../../src/providers/search/pinecone.js";
import { patientTransport } from "../../../src/providers/search/transport.js";
import { putDocuments } from "../../support/documents.js";
import { fakePinecone } from "../../support/fake-pinecone.js";
import { numbered, testDense } from "../../support/semantic.js";

describe("the Pinecone index", () => {
  it("is created to fit the embedder, with a namespace for each collection, and is sent no text", async () => {
    const { put, pinecone } = await testDense("Pinecone", { PLUMBLINE_PINECONE_REGION: "eu-west-1" });
    await put([
      ...numbered(2),
      { title: "Merger", text: "Merger", groups: ["Merger"], metadata: { Merger: "Merger" }, collection: "hr" },
    ]);

    expect(pinecone.requests.filter(({ path }) => path === "/indexes")).toMatchObject([
      { body: { name: "handbook", dimension: 256, metric: "cosine", spec: { serverless: { region: "eu-west-1" } } } },
    ]);
    expect([pinecone.records("default").length, pinecone.records("hr").length]).toEqual([2, 1]);
    expect(JSON.stringify(pinecone.requests)).not.toContain("Merger");
  });

  it("is reached with no controller when its host is given", async () => {
    const pinecone = await fakePinecone({ dimension: 256 });
    const { put } = await testDense("Pinecone", { PINECONE_INDEX: "", PINECONE_HOST: pinecone.url });
    await put(numbered(1));
    expect(pinecone.requests.map(({ path }) => path)).toEqual(["/describe_index_stats", "/vectors/upsert"]);
  });

  it.each([
    [{ dimension: 768 }, "has 768 dimensions, and the embedder makes 256"],
    [{ dimension: 256, metric: "euclidean" }, "measures Euclidean distance"],
  ])("is refused, before any passage is paid for, if it is %o", async (existing, message) => {
    const { put, cohere } = await testDense("Pinecone", (await fakePinecone(existing)).settings);
    await expect(put(numbered(3))).rejects.toThrow(message);
    expect(cohere.embedded()).toEqual([]);
  });

  it.each([
    [2, 2100, 3],
    [1536, 200, 2],
  ])("takes vectors of %i dimensions in batches that fit: %i in %i requests", async (dimension, count, requests) => {
    const pinecone = await fakePinecone({ dimension });
    const settings = { apiKey: pinecone.settings.PINECONE_API_KEY, host: pinecone.url, cloud: "aws", region: "" };
    const vector = new Float32Array(dimension).fill(0.123);
    const vectors = Array.from({ length: count }, (_, chunk) => ({
      space: "s",
      collection: "default",
      chunk,
      vector,
      groups: [],
      fields: [],
    }));
    await new PineconeIndex(settings, patientTransport("Pinecone")).upsert("default", vectors);

    expect(pinecone.records()).toHaveLength(count);
    expect(pinecone.sent("/upsert")).toHaveLength(requests);
  });

  it("is written again after a 429", async () => {
    const { put, pinecone } = await testDense("Pinecone");
    pinecone.fail("/upsert", { status: 429 }, { times: 6 });
    await put(numbered(3));
    expect(pinecone.records()).toHaveLength(3);
  });

  it("shows a write only after a while, and never a deleted passage", async () => {
    const { put, documents, dense, pinecone, find } = await testDense("Pinecone");
    await put(numbered(2));
    await documents.removeDocument("default", "Note 0");
    await putDocuments(documents, numbered(3).slice(2));
    await dense.sync();

    expect(await find("word0 word2")).toEqual(["Note 1"]);
    pinecone.settle();
    expect(await find("word0 word2")).toEqual(["Note 2", "Note 1"]);
  });
});

describe("the next sync repairs Pinecone, and embeds nothing again,", () => {
  it("after the SQL write went through and the vector write did not", async () => {
    const { put, reopen, cohere, pinecone } = await testDense("Pinecone");
    await put(numbered(1));
    pinecone.fail("/upsert", { status: 503 });
    await expect(put(numbered(3).slice(1))).rejects.toThrow("Pinecone: answered 503");

    pinecone.recover();
    await (await reopen()).dense.sync();
    expect([pinecone.records().length, cohere.embedded().length]).toEqual([3, 3]);
  });

  it("after a delete failed", async () => {
    const { put, documents, dense, pinecone } = await testDense("Pinecone");
    await put(numbered(2));
    await documents.removeDocument("default", "Note 0");
    pinecone.fail("/delete", { status: 503 });
    await expect(dense.sync()).rejects.toThrow("503");

    pinecone.recover();
    await dense.sync();
    expect(pinecone.records()).toHaveLength(1);
  });

  it("after a document left that never reached it", async () => {
    const { put, documents, dense, pinecone, database } = await testDense("Pinecone");
    pinecone.fail("/upsert", { status: 403 });
    await expect(put(numbered(1))).rejects.toThrow("403");
    await documents.removeDocument("default", "Note 0");

    await dense.sync();
    expect(await database.db.selectFrom("vectors").select("chunk").execute()).toEqual([]);
  });

  it("after the index was deleted", async () => {
    const { put, dense, cohere, pinecone } = await testDense("Pinecone");
    await put(numbered(3));
    pinecone.deleteIndex();
    await dense.sync();
    expect([pinecone.records().length, cohere.embedded().length]).toEqual([3, 3]);
  });

  it("after a move from the SQL store", async () => {
    const { put, reopen, cohere, pinecone } = await testDense("the SQL store");
    await put(numbered(3));
    await (await reopen(pinecone.settings)).dense.sync();
    expect([pinecone.records().length, cohere.embedded().length]).toEqual([3, 3]);
  });
});

it("lets two stores, whose chunk ids overlap, share an index", async () => {
  const first = await testDense("Pinecone");
  const second = await testDense("Pinecone", first.pinecone.settings);
  await first.put([
    { title: "Car", text: "car" },
    { title: "Doctor", text: "doctor" },
  ]);
  await second.put([
    { title: "Doctor", text: "doctor" },
    { title: "Car", text: "car" },
  ]);

  expect(first.pinecone.records()).toHaveLength(4);
  for (const { find } of [first, second]) expect(await find("automobile")).toEqual(["Car", "Doctor"]);
});
