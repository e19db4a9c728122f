import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, test } from "vitest";
import { FORMAT_VERSION, migrate } from "../../src/store/migrations/migrate.js";
import { type Migration, runScript } from "../../src/store/migrations/migration.js";
import { emptyStore, testDatabase } from "../support/database.js";

test("a store from a newer release is refused, untouched", async () => {
  const settings = await emptyStore();
  const newer = await testDatabase(settings);
  await sql`insert into format_versions (version) values (${FORMAT_VERSION + 1})`.execute(newer.db);
  await newer.close();
  const bytes = () =>
    newer.dialect === "sqlite" ? readFileSync(join(settings.PLUMBLINE_DATA_DIR!, "plumbline.db")).toString("hex") : "";
  const before = bytes();
  await expect(testDatabase(settings)).rejects.toThrow(`This store has format ${FORMAT_VERSION + 1}`);
  expect(bytes() === before).toBe(true);
});

test("an upgrade that fails halfway leaves nothing behind, and one that works runs once", async () => {
  const { db, dialect } = await testDatabase();
  const past = Array<Migration>(FORMAT_VERSION).fill(() => Promise.reject(new Error("ran again")));
  const addNotes: Migration = (db) => runScript(db, "create table notes (body text)");
  await expect(migrate(db, dialect, [...past, addNotes, (db) => runScript(db, "nonsense")])).rejects.toThrow(
    "syntax error",
  );
  await Promise.all([migrate(db, dialect, [...past, addNotes]), migrate(db, dialect, [...past, addNotes])]);
  expect((await sql`select * from notes`.execute(db)).rows).toEqual([]);
});
