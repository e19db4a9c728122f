import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { sql } from "kysely";
import { UsageError } from "../../errors.js";
import type { Database } from "../database.js";
import { STORE_FILE } from "./open.js";

/** Writes one consistent moment of the store into a folder that can serve as a data folder. Writers need not stop. */
export async function backUp({ db, dialect }: Database, folder: string): Promise<string> {
  if (dialect !== "sqlite") throw new UsageError("This backs up the embedded store. For PostgreSQL, use pg_dump.");
  const path = join(resolve(folder), STORE_FILE);
  if (existsSync(path)) throw new UsageError(`${path} exists already. Name a new folder.`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // Half a backup must never look like a whole one.
  const partial = `${path}.${process.pid}.partial`;
  try {
    await sql`vacuum into ${partial}`.execute(db);
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
  return path;
}
