// The body of a worker thread: one SQLite connection, which runs statements in the order they arrive.
import { parentPort, workerData } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import { LRUCache } from "lru-cache";
import { getLoadablePath } from "sqlite-vec";
import { messageOf } from "../../errors.js";
import type { Statement, ThreadOptions, ThreadReply, ThreadRequest } from "./thread-protocol.js";

const { path, readonly }: ThreadOptions = workerData;
const prepared = new LRUCache<string, Sqlite.Statement>({ max: 300 });
let connection: Sqlite.Database | undefined;

function connect(): Sqlite.Database {
  const opened = new Sqlite(path, { readonly, timeout: 30_000 });
  opened.pragma("foreign_keys = ON");
  // With a write-ahead log, this loses nothing when a process dies; only a power cut can undo the last commits.
  opened.pragma("synchronous = NORMAL");
  opened.pragma("cache_size = -32000");
  // A deleted conversation must not linger in the file's free pages.
  opened.pragma("secure_delete = ON");
  try {
    opened.loadExtension(getLoadablePath());
  } catch {
    // sqlite-vec has no build for some platforms. Keyword search works there, and dense search says what it lacks.
  }
  return opened;
}

function run({ sql, parameters }: Statement): ThreadReply {
  connection ??= connect();
  // SQLite rolls back by itself after some errors, a full disk among them.
  if (sql === "rollback" && !connection.inTransaction) return { rows: [] };
  const statement = prepared.get(sql) ?? connection.prepare(sql);
  prepared.set(sql, statement);
  if (statement.reader) return { rows: statement.all(parameters) };
  return { rows: [], changes: statement.run(parameters).changes };
}

parentPort?.on("message", (request: ThreadRequest) => {
  if (request === "close") {
    connection?.close();
    return parentPort?.close();
  }
  try {
    parentPort?.postMessage(run(request));
  } catch (error) {
    const code = error instanceof Sqlite.SqliteError ? error.code : undefined;
    parentPort?.postMessage({ error: { message: messageOf(error), code } } satisfies ThreadReply);
  }
});
