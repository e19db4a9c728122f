import { existsSync } from "node:fs";
import { join } from "node:path";
import { type RawBuilder, sql } from "kysely";
import { UsageError } from "../errors.js";
import type { Settings } from "../settings/index.js";
import type { Database, Db } from "./database.js";
import { rebuildKeywordIndex } from "./documents/keyword-index.js";
import { openDatabase } from "./open.js";
import { STORE_FILE } from "./sqlite/open.js";

type Row = Record<string, unknown>;

const BATCH = 500;
/** Merely starting on a store fills these, so they do not make a target count as used. */
const REPLACED = ["properties", "counters"];

/** Copies the embedded store into an empty PostgreSQL one, all or nothing. Gives the rows copied, by table. */
export async function copyToPostgres({ dataDir, databaseUrl }: Settings["store"]): Promise<Record<string, number>> {
  if (!databaseUrl) throw new UsageError("Name the PostgreSQL database, as an argument or in PLUMBLINE_DATABASE_URL.");
  if (!existsSync(join(dataDir, STORE_FILE)))
    throw new UsageError(`There is no store in ${dataDir}. Check PLUMBLINE_DATA_DIR.`);
  const source = await openDatabase({ dataDir, databaseUrl: undefined });
  try {
    const target = await openDatabase({ dataDir, databaseUrl });
    return await copyStore(source, target).finally(() => target.close());
  } finally {
    await source.close();
  }
}

function copyStore(source: Database, target: Database): Promise<Record<string, number>> {
  return source.db.transaction().execute((from) =>
    target.db.transaction().execute(async (to) => {
      const copied: Record<string, number> = {};
      const tables = await sharedTables(from, to);
      for (const table of tables) await requireEmpty(to, table, target.description);
      for (const table of tables) copied[table] = await copyTable(from, to, table);

      // These two are built differently on each dialect, so they are made anew.
      await rebuildKeywordIndex({ db: to, dialect: target.dialect });
      const pending = await from.selectFrom("turns").select("id").where("evaluated_at", "is", null).execute();
      for (const { id } of pending) await target.queue.enqueue(to, id);
      return copied;
    }),
  );
}

/** Asks the stores themselves, so that no new table can be forgotten. Creation order puts parents before children. */
async function sharedTables(from: Db, to: Db): Promise<string[]> {
  const inSource = await sql<{
    name: string;
  }>`select name from sqlite_schema where type = 'table' order by rowid`.execute(from);
  const inTarget = await sql<{
    name: string;
  }>`select tablename as name from pg_tables where schemaname = current_schema()`.execute(to);
  const names = new Set(inTarget.rows.map(({ name }) => name));
  return inSource.rows
    .map(({ name }) => name)
    .filter((name) => names.has(name) && name !== "format_versions" && !name.startsWith("keyword"));
}

async function requireEmpty(db: Db, table: string, description: string): Promise<void> {
  if (REPLACED.includes(table)) await sql`delete from ${sql.table(table)}`.execute(db);
  const { rows } = await sql`select 1 from ${sql.table(table)} limit 1`.execute(db);
  if (rows.length > 0)
    throw new UsageError(`${description} has rows in its table "${table}". Copy into an empty database.`);
}

async function copyTable(from: Db, to: Db, table: string): Promise<number> {
  const { rows: info } = await sql<{
    name: string;
    pk: number;
  }>`select name, pk from pragma_table_info(${table}) order by pk`.execute(from);
  const columns = info.map(({ name }) => name);
  const primaryKey = info.filter(({ pk }) => pk > 0).map(({ name }) => name);
  const key = primaryKey.length > 0 ? primaryKey : ["rowid"];
  const listed = (names: string[]): RawBuilder<unknown> => sql.join(names.map((name) => sql.id(name)));
  const valuesOf = (row: Row, names: string[]): RawBuilder<unknown> =>
    sql`(${sql.join(names.map((name) => row[name]))})`;

  for (let count = 0, last: Row | undefined; ; ) {
    const { rows }: { rows: Row[] } =
      await sql<Row>`select ${listed([...new Set([...key, ...columns])])} from ${sql.table(table)}
      where ${last ? sql`(${listed(key)}) > ${valuesOf(last, key)}` : sql`true`} order by ${listed(key)} limit ${BATCH}`.execute(
        from,
      );
    if (rows.length === 0) return count;
    await sql`insert into ${sql.table(table)} (${listed(columns)}) values ${sql.join(rows.map((row) => valuesOf(row, columns)))}`.execute(
      to,
    );
    count += rows.length;
    last = rows.at(-1);
  }
}
