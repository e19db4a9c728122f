import { CompiledQuery, sql } from "kysely";
import PgBoss from "pg-boss";
import { type Db, type Job, type JobQueue, LEASE_MS } from "../database.js";
import { runInOrder } from "../run-in-order.js";

const QUEUE = "evaluate";
const YEAR_IN_MINUTES = 365 * 24 * 60;

interface Payload {
  turnId: string;
  /** Attempts made under earlier jobs: pg-boss cannot delay one retry, so a retry is a new job. */
  attempts: number;
}

/** Lets pg-boss run in one of our transactions. */
function within(db: Db): PgBoss.Db {
  return { executeSql: (text, values) => db.executeQuery(CompiledQuery.raw(text, values)) };
}

export async function startPgBoss(db: Db, connection: PgBoss.Db): Promise<{ queue: JobQueue; stop(): Promise<void> }> {
  const boss = new PgBoss({ db: connection, schedule: false, maintenanceIntervalSeconds: 5 });
  // Maintenance is tried again in seconds, and an outage shows in every other query.
  boss.on("error", () => {});
  await boss.start();
  await boss.createQueue(QUEUE, {
    name: QUEUE,
    expireInSeconds: LEASE_MS / 1000,
    // The worker decides when to give up, so that it can store the reason.
    retryLimit: 1_000_000,
    retentionMinutes: YEAR_IN_MINUTES,
  });

  async function requeue(job: Job, attempts: number, delayMs: number): Promise<void> {
    await db.transaction().execute(async (transaction) => {
      await boss.deleteJob(QUEUE, job.id, { db: within(transaction) });
      const startAfter = delayMs > 0 ? new Date(Date.now() + delayMs) : undefined;
      await boss.send(QUEUE, { turnId: job.turnId, attempts } satisfies Payload, {
        db: within(transaction),
        startAfter,
      });
    });
  }

  const queue: JobQueue = {
    async enqueue(transaction, turnId): Promise<void> {
      await boss.send(QUEUE, { turnId, attempts: 0 } satisfies Payload, { db: within(transaction) });
    },

    enqueueWith: (writes, turnId) =>
      db.transaction().execute(async (transaction) => {
        await runInOrder(transaction, writes);
        await queue.enqueue(transaction, turnId);
      }),

    async lease(count): Promise<Job[]> {
      const jobs = await boss.fetch<Payload>(QUEUE, { batchSize: count, includeMetadata: true });
      return jobs.map(({ id, data, retryCount }) => ({
        id,
        turnId: data.turnId,
        attempt: data.attempts + retryCount + 1,
      }));
    },

    async renew(jobs): Promise<void> {
      // pg-boss 10 has no heartbeat; it expires a job by `started_on`.
      await sql`update pgboss.job set started_on = now()
        where name = ${QUEUE} and state = 'active' and id = any(${jobs.map((job) => job.id)}::uuid[])`.execute(db);
    },

    complete: (job) => boss.deleteJob(QUEUE, job.id),
    retry: (job, delayMs) => requeue(job, job.attempt, delayMs),
    release: (job) => requeue(job, job.attempt - 1, 0),
  };
  return { queue, stop: () => boss.stop({ graceful: false }) };
}
