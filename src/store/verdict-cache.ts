import type { Db } from "./database.js";

export interface VerdictCache {
  get(hash: string): Promise<unknown>;
  set(hash: string, verdict: unknown): Promise<void>;
}

export function verdictCache(db: Db): VerdictCache {
  return {
    async get(hash): Promise<unknown> {
      const row = await db.selectFrom("verdicts").select("verdict").where("hash", "=", hash).executeTakeFirst();
      return row && JSON.parse(row.verdict);
    },

    async set(hash, verdict): Promise<void> {
      const columns = { verdict: JSON.stringify(verdict), created_at: Date.now() };
      await db
        .insertInto("verdicts")
        .values({ hash, ...columns })
        .onConflict((conflict) => conflict.column("hash").doUpdateSet(columns))
        .execute();
    },
  };
}

/**
 * Drops the verdicts cached before a time, or all of them. They quote questions and answers, and one may
 * serve many turns, so deleting someone's turns means dropping all.
 */
export async function pruneVerdicts(db: Db, before = Number.MAX_SAFE_INTEGER): Promise<void> {
  await db.deleteFrom("verdicts").where("created_at", "<", before).execute();
}
