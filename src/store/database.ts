import type { CompiledQuery, Kysely, RawBuilder, Transaction } from "kysely";
import type { Schema } from "./schema/index.js";

export type Dialect = "sqlite" | "postgres";
export type Db = Kysely<Schema>;

/** One turn to score. */
export interface Job {
  id: string;
  turnId: string;
  /** 1 on the first lease. A worker that died while holding the job counts as an attempt. */
  attempt: number;
}

/** A job that nobody renews for this long goes to another worker. */
export const LEASE_MS = 30_000;

/** Delivers each job at least once, so handling one must be idempotent. */
export interface JobQueue {
  enqueue(transaction: Transaction<Schema>, turnId: string): Promise<void>;
  /** Commits these writes and the turn's job together. */
  enqueueWith(writes: CompiledQuery[], turnId: string): Promise<void>;
  lease(count: number): Promise<Job[]>;
  renew(jobs: Job[]): Promise<void>;
  complete(job: Job): Promise<void>;
  /** Offers the job again after a delay, as a further attempt. */
  retry(job: Job, delayMs: number): Promise<void>;
  /** Hands the job back at once without using up an attempt, as on shutdown. */
  release(job: Job): Promise<void>;
}

/** Columns mean the same on both dialects: times are epoch milliseconds, flags are 0 or 1, and JSON is text. */
export interface Database {
  dialect: Dialect;
  /** Where the data lives, safe to print. */
  description: string;
  db: Db;
  /**
   * One transaction, for writes that need no result of each other. SQLite takes them in one piece, so its write lock
   * is never held while a busy event loop gets round to the next statement.
   */
  commit(writes: CompiledQuery[]): Promise<void>;
  /** For a read whose work is known to be small. SQLite does it on the spot, which costs less than asking a thread. */
  lookUp<Row>(query: RawBuilder<Row>): Promise<Row[]>;
  queue: JobQueue;
  close(): Promise<void>;
}
