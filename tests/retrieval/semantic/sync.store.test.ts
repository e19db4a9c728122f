import { describe, expect, it } from "vitest";
import { putDocuments } from "../../support/documents.js";
import { HOMES, numbered, testDense } from "../../support/semantic.js";

const OTHER_MODEL = { PLUMBLINE_EMBEDDING_MODEL: "embed-english-v3.0", PLUMBLINE_EMBEDDING_DIMENSION: "" };

describe.each(HOMES)("syncing vectors in %s", (home) => {
  async function setUp(settings?: Record<string, string>) {
    const fixture = await testDense(home, settings);
    const { db } = fixture.database;
    /** Every place that keeps vectors keeps this many. */
    async function expectStored(count: number) {
      expect(await db.selectFrom("vectors").select("chunk").execute()).toHaveLength(count);
      expect(await db.selectFrom("embeddings").select("chunk").execute()).toHaveLength(count);
      expect(fixture.pinecone.records()).toHaveLength(home === "Pinecone" ? count : 0);
    }
    return { ...fixture, expectStored };
  }

  it("embeds what was stored before there was a key, in batches of 96, and reports progress", async () => {
    const { documents, dense, cohere, find, expectStored } = await setUp();
    await putDocuments(documents, numbered(200));
    await expect(find("word7")).rejects.toThrow("plumbline reembed");

    const progress: number[][] = [];
    await dense.sync({ onProgress: (...counts) => progress.push(counts) });

    const sizes = cohere.sent("/embed").map(({ texts }) => (texts as string[]).length);
    expect(sizes.sort((a, b) => a - b)).toEqual([1, 8, 96, 96]);
    expect([progress[0], progress.at(-1)]).toEqual([
      [0, 200],
      [200, 200],
    ]);
    await expectStored(200);
    expect(await find("word7", { k: 1 })).toEqual(["Note 7"]);
    expect(cohere.sent("/embed").at(-1)).toMatchObject({ input_type: "search_query", texts: ["word7"] });
  });

  it("costs nothing when nothing changed, and embeds only the changed passage of an edit", async () => {
    const { put, dense, cohere, pinecone, expectStored } = await setUp();
    await put([{ title: "Guide", text: [{ text: "first", headings: ["Guide", "Setup"] }, "second"] }]);
    const writes = pinecone.sent("/vectors/").length;
    await dense.sync();
    expect(pinecone.sent("/vectors/")).toHaveLength(writes);

    await put([{ title: "Guide", text: [{ text: "first", headings: ["Guide", "Setup"] }, "third"] }]);
    expect(cohere.embedded().sort()).toEqual(["Guide\n\nsecond", "Guide\n\nthird", "Guide > Setup\n\nfirst"]);
    await expectStored(2);
  });

  it("drops the vectors of deleted documents, a thousand at a time", async () => {
    const { put, documents, dense, expectStored } = await setUp();
    await put([{ title: "Long", text: numbered(1100).map(({ title }) => title!) }, ...numbered(1)]);
    await documents.removeDocument("default", "Long");
    await dense.sync();
    await expectStored(1);
  });

  it("keeps what was embedded before a failure, and the next sync does the rest", async () => {
    const { put, dense, cohere, expectStored } = await setUp();
    cohere.fail("/embed", { status: 403 }, { after: 2 });
    await expect(put(numbered(96 * 3))).rejects.toThrow("Cohere: answered 403");
    await expectStored(96);

    cohere.recover();
    cohere.requests.length = 0;
    await dense.sync();
    expect(cohere.embedded()).toHaveLength(96 * 2);
    await expectStored(96 * 3);
  });

  it("stops when it is interrupted, and resumes", async () => {
    const { documents, dense, cohere, expectStored } = await setUp();
    await putDocuments(documents, numbered(400));
    const user = new AbortController();
    const stopped = dense.sync({ signal: user.signal, onProgress: (done) => done > 0 && user.abort() });
    await expect(stopped).rejects.toMatchObject({ name: "AbortError" });
    await expectStored(384);

    await dense.sync();
    expect(cohere.embedded()).toHaveLength(400);
    await expectStored(400);
  });

  it("lets two processes sync at once", async () => {
    const { documents, dense, reopen, expectStored } = await setUp();
    await putDocuments(documents, numbered(150));
    await Promise.all([dense.sync(), (await reopen()).dense.sync()]);
    await expectStored(150);
  });

  it.each([
    [OTHER_MODEL, "cohere/embed-english-v3.0."],
    [{ PLUMBLINE_EMBEDDING_DIMENSION: "512" }, "cohere/embed-v4.0 (512 dimensions)."],
    [{ PLUMBLINE_EMBEDDING_DIMENSION: "" }, "cohere/embed-v4.0 (1536 dimensions)."],
  ])("refuses to mix in the vectors of another embedder: %o", async (change, now) => {
    const { put, reopen, expectStored } = await setUp();
    await put(numbered(2));
    const changed = await reopen(change);

    const message = `made by cohere/embed-v4.0 (256 dimensions), but the embedder is now ${now} Run \`plumbline reembed\``;
    await expect(changed.find("word1")).rejects.toThrow(message);
    await expect(changed.put(numbered(3).slice(2))).rejects.toThrow(message);
    await expectStored(2);
  });

  it("rebuilds with a new embedder, resumes if stopped, and leaves nothing of the old", async () => {
    const { put, reopen, cohere, find, expectStored } = await setUp({ PLUMBLINE_EMBEDDING_DIMENSION: "1024" });
    await put(numbered(100));
    const changed = await reopen(OTHER_MODEL);
    cohere.fail("/embed", { status: 403 }, { after: 2 });
    await expect(changed.dense.rebuild()).rejects.toThrow("403");

    cohere.recover();
    cohere.requests.length = 0;
    await changed.dense.rebuild();

    expect([4, 96]).toContain(cohere.embedded().length);
    await expectStored(100);
    expect(await changed.find("word42", { k: 1 })).toEqual(["Note 42"]);
    await expect(find("word42")).rejects.toThrow("plumbline reembed");
  });

  it("keeps the old vectors when the new embedder does not work", async () => {
    const { put, reopen, find } = await setUp();
    await put(numbered(2));
    await expect((await reopen({ PLUMBLINE_EMBEDDING_MODEL: "embed-typo" })).dense.rebuild()).rejects.toThrow("400");
    expect(await find("word1", { k: 1 })).toEqual(["Note 1"]);
  });
});
