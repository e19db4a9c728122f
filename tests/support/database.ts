import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { inject, onTestFinished } from "vitest";
import { readSettings } from "../../src/settings/index.js";
import { openDatabase } from "../../src/store/open.js";

declare module "vitest" {
  interface ProvidedContext {
    store?: "postgres";
  }
}

const SERVER = process.env.TEST_POSTGRES_URL ?? "postgres://postgres@127.0.0.1:5432/postgres";

/** A folder that goes away when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "plumbline-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export async function onPostgresServer(statement: string) {
  const client = new pg.Client(SERVER);
  await client.connect();
  return client.query(statement).finally(() => client.end());
}

/** Settings for an empty store of its own: on PostgreSQL under `npm run test:postgres`, else on SQLite. */
export async function emptyStore(
  kind: "sqlite" | "postgres" = inject("store") ?? "sqlite",
): Promise<Record<string, string>> {
  const PLUMBLINE_DATA_DIR = scratchFolder();
  if (kind === "sqlite") return { PLUMBLINE_DATA_DIR };
  const name = `plumbline_test_${randomUUID().replaceAll("-", "")}`;
  await onPostgresServer(`create database ${name}`);
  onTestFinished(async () => void (await onPostgresServer(`drop database ${name} with (force)`)));
  return { PLUMBLINE_DATA_DIR, PLUMBLINE_DATABASE_URL: new URL(`/${name}`, SERVER).href };
}

export async function testDatabase(environment?: Record<string, string>) {
  const database = await openDatabase(readSettings(environment ?? (await emptyStore())).store);
  onTestFinished(() => database.close());
  return database;
}
