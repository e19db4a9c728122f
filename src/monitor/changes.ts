import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { messageOf } from "../errors.js";
import type { Log } from "../log.js";
import type { Db } from "../store/database.js";

const POLL_MS = 1000;
/** Writes commit out of order, and servers' clocks differ, so the latest time alone would miss some changes. */
const RECENT_MS = 30_000;

/** Differs once any turn in the group has been written again. The remainder keeps the sum exact in a double. */
export const updateChecksum = sql<number>`sum(updated_at % 1000000007)`;

export interface ChangeWatcher {
  /** Calls back once the watch has begun, then after each change by any process, until the signal aborts. */
  watch(onChange: () => void, signal: AbortSignal): void;
}

/** One poll serves every listener, and none runs while nobody listens. */
export function createChangeWatcher(db: Db, log: Log): ChangeWatcher {
  const lastSeen = new Map<() => void, string | undefined>();
  let polling = false;

  async function poll(): Promise<void> {
    polling = true;
    while (lastSeen.size > 0) {
      try {
        const stamp = await readStamp(db);
        for (const [onChange, seen] of lastSeen) {
          lastSeen.set(onChange, stamp);
          if (seen !== stamp) onChange();
        }
      } catch (error) {
        log.warn({ error: messageOf(error) }, "Could not look for changes to show on the dashboard");
      }
      await sleep(POLL_MS, undefined, { ref: false });
    }
    polling = false;
  }

  return {
    watch(onChange, signal): void {
      if (signal.aborted) return;
      lastSeen.set(onChange, undefined);
      signal.addEventListener("abort", () => lastSeen.delete(onChange));
      if (!polling) void poll();
    },
  };
}

async function readStamp(db: Db): Promise<string> {
  const recent = sql<number>`(select max(updated_at) from turns) - ${sql.lit(RECENT_MS)}`;
  const parts = await Promise.all([
    db.selectFrom("turns").select(updateChecksum.as("checksum")).where("updated_at", ">=", recent).execute(),
    db.selectFrom("collections").select("revision").orderBy("name").execute(),
    db.selectFrom("alerts").select("id").where("resolved_at", "is", null).orderBy("id").execute(),
    db.selectFrom("runs").select(["id", "status", "heartbeat_at"]).orderBy("heartbeat_at", "desc").limit(10).execute(),
  ]);
  return JSON.stringify(parts);
}
