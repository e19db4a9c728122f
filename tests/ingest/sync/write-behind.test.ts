import { expect, test } from "vitest";
import { writeBehind } from "../../../src/ingest/sync/write-behind.js";
import type { NewDocument, SourceChange } from "../../../src/store/document-types.js";
import { createDocumentStore } from "../../../src/store/documents/document-store.js";
import { testDatabase } from "../../support/database.js";
import { write } from "../../support/documents.js";

function change(path: string, ids: string[], removed: string[] = []): SourceChange[] {
  const blank = { title: "", aliases: [], deprecated: false, groups: [], metadata: {}, chunks: [] };
  const documents = ids.map((documentId): NewDocument => ({ ...blank, documentId, hash: `${path} ${documentId}` }));
  return [{ source: { collection: "default", path, hash: "h" }, documents, removed }];
}

/** A real store, each of whose writes waits until the test lets it go on, or fails it. */
async function gatedStore() {
  const store = createDocumentStore(await testDatabase());
  const gates: { open: () => void; fail: (error: Error) => void }[] = [];
  const stage: typeof store.stage = async (changes) => {
    const begin = await store.stage(changes);
    return () => new Promise<void>((open, fail) => gates.push({ open, fail })).then(begin);
  };
  return { store, gates, writer: writeBehind({ ...store, stage }, "default") };
}

test("ids are taken and freed as soon as their write has begun", async () => {
  const { store, gates, writer } = await gatedStore();
  await write(store, change("/a", ["kept", "freed"]));
  await writer.write(change("/a", ["new"], ["freed"]));

  const owned = async () => (await writer.owners(["kept", "freed", "new"])).map(({ hash }) => hash).sort();
  expect(await store.owners("default", ["new"])).toEqual([]);
  expect(await owned()).toEqual(["/a kept", "/a new"]);
  gates[0]?.open();
  await writer.settled();
  expect(await store.owners("default", ["new", "freed"])).toEqual([
    { documentId: "new", source: "/a", hash: "/a new" },
  ]);
});

test("after a failed write no later one begins, so no source can pass for complete", async () => {
  const { store, gates, writer } = await gatedStore();
  await writer.write(change("/a", ["first"]));
  const second = writer.write(change("/a", ["second"]));
  gates[0]?.fail(new Error("The disk is full."));
  await expect(second).rejects.toThrow("The disk is full.");
  expect([gates.length, await store.sources("default")]).toEqual([1, []]);
});
