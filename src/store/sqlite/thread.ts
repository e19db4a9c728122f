// The body of a worker thread: one SQLite connection, which runs statements in the order they arrive.
import { parentPort, workerData } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import { messageOf } from "../../errors.js";
import { SqliteConnection } from "./connection.js";
import type { ThreadReply, ThreadRequest } from "./thread-protocol.js";

const connection = new SqliteConnection(workerData);

parentPort?.on("message", (request: ThreadRequest) => {
  if (request === "close") {
    connection.close();
    return parentPort?.close();
  }
  try {
    parentPort?.postMessage(Array.isArray(request) ? connection.commit(request) : connection.run(request));
  } catch (error) {
    const code = error instanceof Sqlite.SqliteError ? error.code : undefined;
    parentPort?.postMessage({ error: { message: messageOf(error), code } } satisfies ThreadReply);
  }
});
