import { randomUUID } from "node:crypto";
import type { CompiledQuery } from "kysely";
import { type Database, type Job, type JobQueue, LEASE_MS } from "../database.js";

/** A lease is only a later `available_at`, so the jobs of a dead worker come back by themselves. */
export function createSqliteQueue({ db, commit }: Pick<Database, "db" | "commit">): JobQueue {
  const newJob = (turnId: string): CompiledQuery =>
    db.insertInto("jobs").values({ id: randomUUID(), turn_id: turnId, attempt: 0, available_at: Date.now() }).compile();

  async function offer(job: Job, at: number, attempt = job.attempt): Promise<void> {
    // Matching the attempt keeps a worker whose lease has lapsed from moving a job that another now holds.
    await db
      .updateTable("jobs")
      .set({ available_at: at, attempt })
      .where("id", "=", job.id)
      .where("attempt", "=", job.attempt)
      .execute();
  }

  return {
    enqueue: async (transaction, turnId) => void (await transaction.executeQuery(newJob(turnId))),

    enqueueWith: (writes, turnId) => commit([...writes, newJob(turnId)]),

    async lease(count): Promise<Job[]> {
      const due = db.selectFrom("jobs").select("id").where("available_at", "<=", Date.now()).orderBy("available_at");
      // An idle worker polls, and should not take the write lock to learn that there is nothing to do.
      if (!(await due.limit(1).executeTakeFirst())) return [];
      return db
        .updateTable("jobs")
        .set((row) => ({ available_at: Date.now() + LEASE_MS, attempt: row("attempt", "+", 1) }))
        .where("id", "in", due.limit(count))
        .returning(["id", "turn_id as turnId", "attempt"])
        .execute();
    },

    async renew(jobs): Promise<void> {
      await Promise.all(jobs.map((job) => offer(job, Date.now() + LEASE_MS)));
    },

    async complete(job): Promise<void> {
      await db.deleteFrom("jobs").where("id", "=", job.id).execute();
    },

    retry: (job, delayMs) => offer(job, Date.now() + Math.ceil(delayMs)),
    release: (job) => offer(job, Date.now(), job.attempt - 1),
  };
}
