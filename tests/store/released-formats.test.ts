import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { backlogOf } from "../../src/store/backlog.js";
import { FORMAT_VERSION } from "../../src/store/migrations/migrate.js";
import { backUp } from "../../src/store/sqlite/backup.js";
import { folderOf } from "../support/app.js";
import { emptyStore, scratchFolder } from "../support/database.js";
import { contentsOf, embeddingApp, fillStore } from "../support/full-store.js";

const FORMATS = Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1);
const fixture = (format: number, extension: string) =>
  join(import.meta.dirname, "fixtures", `format-${format}.${extension}`);

async function writeFixture() {
  const app = await embeddingApp(await emptyStore());
  await fillStore(app);
  writeFileSync(fixture(FORMAT_VERSION, "json"), `${JSON.stringify(await contentsOf(app))}\n`);
  writeFileSync(fixture(FORMAT_VERSION, "db.gz"), gzipSync(readFileSync(await backUp(app.database, scratchFolder()))));
}

test("the current format has a fixture", async () => {
  const found = existsSync(fixture(FORMAT_VERSION, "db.gz"));
  if (!found) await writeFixture();
  expect(found, "It has now been written: commit it").toBe(true);
});

test.each(FORMATS)("a store of format %i opens whole, and goes on working", async (format) => {
  const PLUMBLINE_DATA_DIR = folderOf({ "plumbline.db": gunzipSync(readFileSync(fixture(format, "db.gz"))) });
  const app = await embeddingApp({ PLUMBLINE_DATA_DIR });
  expect(await contentsOf(app)).toMatchObject(JSON.parse(readFileSync(fixture(format, "json"), "utf8")));

  expect((await backlogOf(app.database.db)).depth).toBe(1);
  await app.worker.drain();
  expect((await backlogOf(app.database.db)).depth).toBe(0);
  const upload = await app.ingestor.upload({ name: "projects.md", bytes: Buffer.from("Project Osprey has ended.") });
  expect(upload).toMatchObject({ updated: 1, failed: [] });
});
