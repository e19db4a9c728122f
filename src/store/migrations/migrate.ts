import { type Kysely, sql } from "kysely";
import { PlumblineError } from "../../errors.js";
import type { Db, Dialect } from "../database.js";
import type { Migration } from "./migration.js";
import { createFirstSchema } from "./v1/index.js";

/** A store's format version is how many of these it has had. Once released, an entry never changes. */
const MIGRATIONS: Migration[] = [createFirstSchema];

export const FORMAT_VERSION = MIGRATIONS.length;

/** Runs the work in a transaction that no other process's schema change can overlap. */
export function underSchemaLock<T>(db: Db, dialect: Dialect, work: (transaction: Db) => Promise<T>): Promise<T> {
  return db.transaction().execute(async (transaction) => {
    // On SQLite, every transaction holds the one write lock already.
    if (dialect === "postgres")
      await sql`select pg_advisory_xact_lock(hashtext('plumbline.schema'))`.execute(transaction);
    return work(transaction);
  });
}

/** Upgrades all the way or not at all. Kysely's own migrator has neither a lock nor a transaction on SQLite. */
export function migrate(db: Db, dialect: Dialect, migrations = MIGRATIONS): Promise<void> {
  return underSchemaLock(db, dialect, async (transaction) => {
    await sql`create table if not exists format_versions (version integer primary key)`.execute(transaction);
    const { rows } = await sql<{ version: number | null }>`select max(version) as version from format_versions`.execute(
      transaction,
    );
    const found = rows[0]?.version ?? 0;
    if (found > migrations.length) {
      throw new PlumblineError(
        "store_too_new",
        `This store has format ${found}, and this release of Plumbline reads up to ${migrations.length}. Upgrade Plumbline; the store was left untouched.`,
      );
    }
    for (const [offset, migration] of migrations.slice(found).entries()) {
      await migration(transaction as unknown as Kysely<unknown>, dialect);
      await sql`insert into format_versions (version) values (${found + offset + 1})`.execute(transaction);
    }
  });
}
