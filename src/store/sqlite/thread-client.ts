import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { QueryResult } from "kysely";
import { packageFile } from "../../package-files.js";
import type { ConnectionOptions, Statement } from "./connection.js";
import type { ThreadReply, ThreadRequest } from "./thread-protocol.js";

/** One SQLite connection in a thread of its own, started on first use and again after a crash. */
export class SqliteThread {
  #worker?: Worker;
  readonly #waiting: ((reply: ThreadReply) => void)[] = [];

  constructor(private readonly options: ConnectionOptions) {}

  get backlog(): number {
    return this.#waiting.length;
  }

  async run<Row>(work: Statement | Statement[]): Promise<QueryResult<Row>> {
    // A compiled query also holds its syntax tree, which the thread has no use for.
    const bare = ({ sql, parameters }: Statement): Statement => ({ sql, parameters });
    const reply = await new Promise<ThreadReply>((resolve) => {
      this.#worker ??= this.#start();
      this.#worker.postMessage(Array.isArray(work) ? work.map(bare) : bare(work));
      this.#worker.ref();
      this.#waiting.push(resolve);
    });
    if ("error" in reply) throw Object.assign(new Error(reply.error.message), { code: reply.error.code });
    return {
      rows: reply.rows as Row[],
      numAffectedRows: reply.changes === undefined ? undefined : BigInt(reply.changes),
    };
  }

  async close(): Promise<void> {
    const worker = this.#worker;
    if (!worker) return;
    this.#worker = undefined;
    worker.ref();
    worker.postMessage("close" satisfies ThreadRequest);
    await once(worker, "exit");
  }

  #start(): Worker {
    const worker = new Worker(packageFile("dist/src/store/sqlite/thread.js"), {
      workerData: this.options,
      execArgv: [],
    });
    worker.on("message", (reply: ThreadReply) => {
      this.#waiting.shift()?.(reply);
      // An idle connection must not keep a finished script alive.
      if (this.backlog === 0 && this.#worker === worker) worker.unref();
    });
    worker.on("error", (error: Error) => {
      this.#worker = undefined;
      for (const resolve of this.#waiting.splice(0)) resolve({ error: { message: error.message } });
    });
    return worker;
  }
}
