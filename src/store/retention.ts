import { DAY_MS } from "../common/units.js";
import { deleteTurnsBefore } from "./conversations.js";
import { dropLapsedCounters } from "./counters.js";
import type { Db } from "./database.js";
import { pruneVerdicts } from "./verdict-cache.js";

const VERDICT_DAYS = 30;

/** Removes what has outlived its use. With `retentionDays` at 0, turns and the audit log stay for good. */
export async function applyRetention(db: Db, retentionDays: number, now = Date.now()): Promise<void> {
  await dropLapsedCounters(db);
  await pruneVerdicts(db, now - Math.min(retentionDays || VERDICT_DAYS, VERDICT_DAYS) * DAY_MS);
  if (retentionDays === 0) return;
  const cutoff = now - retentionDays * DAY_MS;
  await deleteTurnsBefore(db, cutoff);
  await db.deleteFrom("audit").where("at", "<", cutoff).execute();
}
