import type { Kysely, Transaction } from "kysely";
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
  queue: JobQueue;
  close(): Promise<void>;
}
