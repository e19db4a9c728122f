import type { Db } from "./database.js";

/** How many turns await their scores, and how long the first of them has waited. */
export async function backlogOf(db: Db, now = Date.now()): Promise<{ depth: number; lagMs: number }> {
  const { depth, since } = await db
    .selectFrom("turns")
    .select(({ fn }) => [fn.countAll<number>().as("depth"), fn.min<number | null>("updated_at").as("since")])
    .where("evaluated_at", "is", null)
    .executeTakeFirstOrThrow();
  return { depth, lagMs: since === null ? 0 : Math.max(0, now - since) };
}
