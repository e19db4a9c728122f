import { describe, expect, it } from "vitest";
import { UNFINISHED } from "../../../src/store/document-types.js";
import { rebuildKeywordIndex } from "../../../src/store/documents/keyword-index.js";
import { ADMIN, newDocument, putDocuments, testDocuments, VISITOR, write } from "../../support/documents.js";

const source = (path: string, hash = "1") => ({ collection: "default", path, hash });
const row = (documentId: string, text = `About ${documentId}.`) => newDocument({ documentId, text });
const texts = (passages: { text: string }[]) => passages.map((passage) => passage.text);

describe("writing", () => {
  it("replaces and removes the named documents of a source, and keeps the rest", async () => {
    const { documents } = await testDocuments();
    await write(documents, [{ source: source("/a"), documents: [row("x"), row("y"), row("z")], removed: [] }]);
    const [kept] = await documents.chunks(ADMIN, "x");
    await write(documents, [{ source: source("/a", "2"), documents: [row("y", "Edited.")], removed: ["z"] }]);

    expect(await documents.sources("default")).toEqual([source("/a", "2")]);
    expect(await documents.chunks(ADMIN, "x")).toEqual([kept]);
    expect(texts(await documents.chunks(ADMIN, "y"))).toEqual(["Edited."]);
    expect(await documents.collections()).toEqual([{ name: "default", documentCount: 2, chunkCount: 2 }]);
  });

  it("lets a document move, and its old source cannot then remove it", async () => {
    const { documents } = await testDocuments();
    await write(documents, [{ source: source("/a"), documents: [row("x")], removed: [] }]);
    await write(documents, [{ source: source("/b"), documents: [row("x")], removed: [] }]);
    await write(documents, [{ source: source("/a"), documents: [], removed: ["x"] }]);
    expect(await documents.owners("default", ["x", "y"])).toEqual([
      { documentId: "x", source: "/b", hash: row("x").hash },
    ]);
  });

  it("keeps the earlier version when a write fails", async () => {
    const { documents } = await testDocuments([{ title: "Note", text: "First." }]);
    const broken = { title: "Note", text: [{ text: "Second.", start: null as unknown as number }] };
    await expect(putDocuments(documents, [broken])).rejects.toThrow(/null/i);
    expect(texts(await documents.chunks(ADMIN, "Note"))).toEqual(["First."]);
  });

  it("never gives a chunk's id to another", async () => {
    const { documents } = await testDocuments([{ title: "Note", text: "First." }]);
    const [first] = await documents.chunks(ADMIN, "Note");
    await documents.removeDocument("default", "Note");
    expect(await documents.isEmpty()).toBe(true);
    await putDocuments(documents, [{ title: "Note", text: "Second." }]);
    expect(await documents.passages(ADMIN, [first?.id ?? 0])).toEqual([]);
  });

  it("removes a large source whole, and no other", async () => {
    const { documents, retriever } = await testDocuments([{ title: "Other", text: "A row." }]);
    const rows = Array.from({ length: 1200 }, (_, n) => row(`r${n}`, "A row."));
    await write(documents, [{ source: source("/rows"), documents: rows, removed: [] }]);
    expect(await documents.removeSources("default", ["/rows"])).toBe(1200);
    expect(await documents.sources("default")).toMatchObject([{ path: "upload:Other" }]);
    expect((await retriever.search("row", { scope: ADMIN, k: 5 })).passages).toMatchObject([{ title: "Other" }]);
  });

  it("has the next sync read a source that lost a document, and forgets one that lost all", async () => {
    const { documents } = await testDocuments();
    await write(documents, [{ source: source("/a"), documents: [row("x"), row("y")], removed: [] }]);
    expect(await documents.removeDocument("default", "x")).toBe(true);
    expect(await documents.removeDocument("default", "x")).toBe(false);
    expect(await documents.sources("default")).toEqual([source("/a", UNFINISHED)]);
    await documents.removeDocument("default", "y");
    expect(await documents.sources("default")).toEqual([]);
  });

  it("takes the same document from several writers at once", async () => {
    const { documents } = await testDocuments();
    await Promise.all([1, 2, 3, 4].map((n) => putDocuments(documents, [{ title: "Note", text: `Draft ${n}.` }])));
    expect(await documents.collections()).toEqual([{ name: "default", documentCount: 1, chunkCount: 1 }]);
  });

  it("stores NUL bytes and lone surrogates in any field", async () => {
    const odd = "a\0b\ud800";
    const { documents } = await testDocuments([
      { title: odd, text: odd, aliases: [odd], url: odd, groups: [odd], metadata: { [odd]: odd }, hash: "1" },
    ]);
    const scope = { collection: "default", groups: [odd] };
    expect((await documents.list(scope, { filter: { [odd]: odd }, match: odd, limit: 5 })).total).toBe(1);
    expect(texts(await documents.chunks(scope, odd))).toEqual(["a\uFFFDb\uFFFD"]);
  });

  it("rebuilds the keyword index to the same results", async () => {
    const { database, retriever } = await testDocuments([
      { title: "Kiln", text: "The kiln was built by Odile Marsh." },
      { title: "Odile Marsh", text: "She was born in Tarn." },
    ]);
    const ask = () => retriever.searchChains("Who built the kiln?", { scope: ADMIN, k: 5 });
    const before = await ask();
    await rebuildKeywordIndex(database);
    expect(before.passages[0]?.title).toBe("Kiln");
    expect(await ask()).toEqual(before);
  });
});

describe("reading", () => {
  const manual = {
    title: "Manual",
    groups: ["staff"],
    text: ["One.", { text: "Two.", headings: ["Use", "Care"], page: 2 }, "Three.", { text: "All.", covers: [0, 2] }],
  };

  it("gives neighbours, and the sections behind an overview", async () => {
    const { documents } = await testDocuments([{ text: "Before." }, manual, { text: "After." }]);
    const [one, two, three, overview] = (await documents.chunks(ADMIN, "Manual")).map((chunk) => chunk.id);
    expect(texts(await documents.around(ADMIN, three, 1))).toEqual(["Two.", "Three."]);
    expect(texts(await documents.around(ADMIN, one, 1))).toEqual(["One.", "Two."]);
    expect(texts(await documents.behindOverview(ADMIN, overview))).toEqual(["One.", "Three."]);
    expect(await documents.passages(ADMIN, [overview, 1e15, two])).toMatchObject([
      { overview: true },
      { section: "Use > Care", page: 2 },
    ]);
  });

  it.each([VISITOR, { collection: "default", groups: ["guests"] }, { collection: "other", groups: "all" as const }])(
    "hides a restricted document from %j",
    async (scope) => {
      const { documents } = await testDocuments([manual]);
      const ids = (await documents.chunks({ ...VISITOR, groups: ["staff"] }, "Manual")).map((chunk) => chunk.id);
      expect(ids).toHaveLength(4);
      expect(await documents.list(scope, { limit: 5 })).toEqual({ documents: [], total: 0 });
      expect(await documents.get(scope, "Manual")).toBeUndefined();
      expect(await documents.chunks(scope, "Manual")).toEqual([]);
      expect(await documents.passages(scope, ids)).toEqual([]);
      expect(await documents.around(scope, ids[1], 1)).toEqual([]);
      expect(await documents.behindOverview(scope, ids[3])).toEqual([]);
    },
  );

  it("lists in pages, and matches part of a name as plain text in any case", async () => {
    const { documents } = await testDocuments(["b", "École", "100%", "C"].map((title) => ({ title, text: "Text." })));
    const titles = async (query: object) =>
      (await documents.list(ADMIN, { limit: 2, ...query })).documents.map((document) => document.title);
    expect(await titles({ offset: 1 })).toEqual(["C", "b"]);
    expect(await titles({ match: "éCOL" })).toEqual(["École"]);
    expect(await titles({ match: "%" })).toEqual(["100%"]);
  });
});
