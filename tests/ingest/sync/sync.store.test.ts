import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { createIngestor } from "../../../src/ingest/ingestor.js";
import { folderOf, testApp } from "../../support/app.js";
import { emptyStore } from "../../support/database.js";
import { EVERYTHING, fixture, jsonl, stored } from "../support.js";

test("adds, updates and removes, and writes nothing for what is unchanged", async () => {
  const app = await testApp();
  const folder = folderOf({ "a.md": "A", "sub/b é.TXT": "B", "c.md": "C", "photo.png": "", "empty.md": "" });
  expect(await app.ingestor.sync([folder])).toMatchObject({
    added: 3,
    failed: [],
    skipped: [{ reason: ".png files are not read" }, { reason: "it holds no text" }],
  });

  const write = vi.spyOn(app.documents, "stage");
  expect(await app.ingestor.sync([folder])).toMatchObject({ added: 0, updated: 0, unchanged: 3, removed: 0 });
  expect(write.mock.calls.flat(2)).toEqual([]);

  writeFileSync(join(folder, "a.md"), "Z");
  renameSync(join(folder, "c.md"), join(folder, "d.md"));
  expect(await app.ingestor.sync([folder])).toMatchObject({ added: 1, updated: 1, unchanged: 1, removed: 1 });
  expect(await stored(app)).toEqual({ "a.md": "Z", "sub/b é.TXT": "B", "d.md": "C" });
});

test("a new chunk size chunks unchanged files again", async () => {
  const store = await emptyStore();
  const folder = folderOf({ "a.md": "A sentence of some length. ".repeat(12) });
  await (await testApp(store)).ingestor.sync([folder]);
  const app = await testApp({ ...store, PLUMBLINE_CHUNK_SIZE: "200" });
  expect(await app.ingestor.sync([folder])).toMatchObject({ updated: 1 });
  expect(await app.documents.chunks(EVERYTHING, "a.md")).toHaveLength(2);
});

test("a corrupt or oversized file is reported every time, and its earlier version stays", async () => {
  const app = await testApp({ PLUMBLINE_MAX_FILE_MB: "1" });
  const folder = folderOf({ "a.docx": fixture("writer.docx"), "b.md": "B" });
  await app.ingestor.sync([folder]);
  const before = await stored(app);
  writeFileSync(join(folder, "a.docx"), "broken");
  writeFileSync(join(folder, "b.md"), "b".repeat(2 ** 21));
  writeFileSync(join(folder, "c.md"), "C");
  const failed = [
    { path: join(folder, "a.docx"), reason: expect.stringContaining("corrupt") },
    { path: join(folder, "b.md"), reason: expect.stringContaining("2.0 MB, and the limit is 1 MB") },
  ];
  expect(await app.ingestor.sync([folder])).toMatchObject({ added: 1, removed: 0, failed });
  expect(await app.ingestor.sync([folder])).toMatchObject({ failed });
  expect(await stored(app)).toEqual({ ...before, "c.md": "C" });
});

test("same-named files in two folders both stay, and each folder removes only its own", async () => {
  const app = await testApp();
  const top = folderOf({ "docs/a.md": "One", "docs-old/a.md": "Two", "x/docs/a.md": "Three" });
  const [one, two, three] = ["docs", "docs-old", "x/docs"].map((name) => join(top, name)) as [string, string, string];
  await app.ingestor.sync([one, two]);
  expect((await app.ingestor.sync([three])).warnings).toMatchObject([{ path: join(three, "a.md") }]);
  expect(await stored(app)).toEqual({ "a.md": "One", "docs-old/a.md": "Two", "docs/a.md": "Three" });

  writeFileSync(join(two, "a.md"), "Edited");
  expect(await app.ingestor.sync([two])).toMatchObject({ added: 0, updated: 1, removed: 0 });
  for (const folder of [one, two]) rmSync(join(folder, "a.md"));
  await app.ingestor.sync([one]);
  expect(await stored(app)).toEqual({ "docs-old/a.md": "Edited", "docs/a.md": "Three" });
});

test("nested folders share their files, and a hidden one that was asked for outlives its parent's sync", async () => {
  const app = await testApp();
  const top = folderOf({ "a.md": "A", "sub/b.md": "B", ".notes/c.md": "C" });
  expect(await app.ingestor.sync([top, join(top, "sub"), join(top, ".notes")])).toMatchObject({ added: 3 });
  expect(await app.ingestor.sync([join(top, "sub")])).toMatchObject({ added: 0, unchanged: 1, removed: 0 });
  expect(await app.ingestor.sync([top])).toMatchObject({ added: 0, unchanged: 2, removed: 0 });
  expect(await stored(app)).toEqual({ "a.md": "A", "sub/b.md": "B", ".notes/c.md": "C" });
});

test("a missing folder is an error that changes nothing, and forgetting it takes it out", async () => {
  const app = await testApp();
  const folder = folderOf({ "a.md": "A" });
  await app.ingestor.sync([folder]);
  await app.ingestor.sync([folder], { collection: "other" });
  rmSync(folder, { recursive: true });
  await expect(app.ingestor.sync([folderOf({ "b.md": "B" }), folder])).rejects.toThrow("no such file or folder");
  expect(await stored(app)).toEqual({ "a.md": "A" });

  expect(await app.ingestor.forget([folder])).toMatchObject({ removed: 1 });
  expect([await stored(app), await stored(app, "all", "other")]).toEqual([{}, { "a.md": "A" }]);
  await expect(app.ingestor.forget([folder])).rejects.toThrow("Nothing in");
});

test("only a JSONL file's changed rows are written, and a bad row removes nothing", async () => {
  const app = await testApp();
  const path = join(folderOf({}), "rows.jsonl");
  const sync = (text: string) => {
    writeFileSync(path, text);
    return app.ingestor.sync([path]);
  };
  const [a, b] = [
    { id: "a", text: "A" },
    { id: "b", text: "B" },
  ];
  await sync(jsonl(a, b, { id: "c", text: "C" }));
  const chunksOfA = await app.documents.chunks(EVERYTHING, "a");

  const { failed } = await sync(`${jsonl(a, { ...b, text: "New" }, { ...a, text: "Again" })}{"id": "c", "te`);
  expect(failed.map(({ reason }) => reason)).toEqual([
    'line 3: the id "a" is already that of line 1',
    expect.stringContaining("line 4: not valid JSON"),
  ]);
  expect(await stored(app)).toEqual({ a: "A", b: "New", c: "C" });

  expect(await sync(jsonl(a, b))).toMatchObject({ unchanged: 1, updated: 1, removed: 1, failed: [] });
  expect(await app.documents.chunks(EVERYTHING, "a")).toEqual(chunksOfA);
});

test("one id in two files loses neither row, and a row that moves keeps its id", async () => {
  const app = await testApp();
  const moving = { id: "m", text: "M" };
  const folder = folderOf({ "a.jsonl": jsonl({ id: 1, text: "A" }), "b.jsonl": jsonl({ id: 1, text: "B" }, moving) });
  await app.ingestor.sync([folder]);
  writeFileSync(join(folder, "a.jsonl"), jsonl({ id: 1, text: "A" }, moving));
  writeFileSync(join(folder, "b.jsonl"), jsonl({ id: 1, text: "B" }));
  expect((await app.ingestor.sync([folder])).warnings).toMatchObject([{ path: join(folder, "b.jsonl") }]);
  expect(await stored(app)).toEqual({ 1: "A", "b.jsonl#1": "B", m: "M" });
});

test("an interrupted sync keeps its work, and the next one finishes it", async () => {
  const app = await testApp();
  const folder = folderOf({
    "rows.jsonl": jsonl(...Array.from({ length: 1200 }, (_, id) => ({ id, text: `Row ${id}` }))),
  });
  const stop = new AbortController();
  const { stage } = app.documents;
  vi.spyOn(app.documents, "stage").mockImplementationOnce((changes) => stage(changes).finally(() => stop.abort()));
  const first = await app.ingestor.sync([folder], { signal: stop.signal });
  expect(first.interrupted).toBe(true);
  expect(first.added).toBeLessThan(1200);
  expect(await app.ingestor.sync([folder])).toMatchObject({ unchanged: first.added, added: 1200 - first.added });
});

test("vectors are reconciled even where nothing changed, and their failure is reported", async () => {
  const app = await testApp();
  const folder = folderOf({ "a.md": "A" });
  await app.ingestor.sync([folder]);
  const dense = { sync: () => Promise.reject(new Error("Cohere: no credit")), search: vi.fn(), vectors: vi.fn() };
  expect(await createIngestor({ ...app, semantic: { dense } }).sync([folder])).toMatchObject({
    unchanged: 1,
    failed: [{ path: "(embeddings)", reason: expect.stringContaining("Cohere: no credit") }],
  });
});

test("watching syncs at once, and again after each change", async () => {
  const app = await testApp();
  const folder = folderOf({ "a.md": "A" });
  const stop = new AbortController();
  const onError = vi.fn();
  const watching = app.ingestor.watch([folder], { signal: stop.signal, onSync: vi.fn(), onError });
  const becomes = (texts: object) => expect.poll(() => stored(app), { timeout: 30_000 }).toEqual(texts);
  await becomes({ "a.md": "A" });
  writeFileSync(join(folder, "b.md"), "B");
  await becomes({ "a.md": "A", "b.md": "B" });
  rmSync(join(folder, "a.md"));
  await becomes({ "b.md": "B" });
  stop.abort();
  await watching;
  expect(onError).not.toHaveBeenCalled();
});
