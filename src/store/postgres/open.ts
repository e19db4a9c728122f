import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import type { Database } from "../database.js";
import { migrate, underSchemaLock } from "../migrations/migrate.js";
import { runInOrder } from "../run-in-order.js";
import type { Schema } from "../schema/index.js";
import { startPgBoss } from "./queue.js";

export async function openPostgres(url: string): Promise<Database> {
  const pool = createPool(url);
  const db = new Kysely<Schema>({ dialect: new PostgresDialect({ pool }) });
  try {
    await migrate(db, "postgres");
    const { queue, stop } = await underSchemaLock(db, "postgres", () =>
      startPgBoss(db, { executeSql: (text, values) => pool.query(text, values) }),
    );
    return {
      dialect: "postgres",
      description: `PostgreSQL at ${withoutSecrets(url)}`,
      db,
      commit: (writes) => db.transaction().execute((transaction) => runInOrder(transaction, writes)),
      lookUp: async (query) => (await query.execute(db)).rows,
      queue,
      async close(): Promise<void> {
        await stop();
        await db.destroy();
      },
    };
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

function createPool(connectionString: string): pg.Pool {
  // Counts, sums and times all fit a double, and SQLite gives them as numbers too.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  types.setTypeParser(pg.types.builtins.NUMERIC, Number);

  const pool = new pg.Pool({
    connectionString,
    types,
    max: 10,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    application_name: "plumbline",
  });
  // A cut connection fails its own query and leaves the pool. Unheard, the event would end the process.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

function withoutSecrets(url: string): string {
  return url.replace(/^[^/]*\/\/(.*@)?/, "").replace(/\?.*/, "");
}
