import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } from "kysely";
import type { Database, Db } from "../database.js";
import { migrate } from "../migrations/migrate.js";
import type { Schema } from "../schema/index.js";
import { ThreadedSqliteDriver } from "./driver.js";
import { createSqliteQueue } from "./queue.js";

export const STORE_FILE = "plumbline.db";

export async function openSqlite(dataDir: string): Promise<Database> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const path = join(dataDir, STORE_FILE);
  const driver = new ThreadedSqliteDriver(path);
  const db = new Kysely<Schema>({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
  try {
    await migrate(db, "sqlite");
    await useWriteAheadLog(db);
  } catch (error) {
    await db.destroy();
    throw error;
  }
  const commit: Database["commit"] = (writes) => driver.commit(writes);
  return {
    dialect: "sqlite",
    description: `SQLite at ${path}`,
    db,
    commit,
    lookUp: async (query) => driver.lookUp(query.compile(db)),
    queue: createSqliteQueue({ db, commit }),
    close: () => db.destroy(),
  };
}

/** SQLite does not wait for the lock that this switch needs, and several processes may be starting at once. */
async function useWriteAheadLog(db: Db): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await sql`pragma journal_mode = WAL`.execute(db);
      return;
    } catch (error) {
      if (attempt === 50 || !/locked/.test(String(error))) throw error;
      await sleep(100);
    }
  }
}
