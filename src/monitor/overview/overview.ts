import type { Overview, TrafficQuery } from "../../contract/monitor.js";
import type { Db } from "../../store/database.js";
import { HOUR_MS, windowOf } from "../traffic.js";
import type { HourlyTallies } from "./hourly-tallies.js";
import { type Standards, summarise } from "./summarise.js";
import { tallyTurns } from "./tally.js";

interface Dependencies extends Standards {
  db: Db;
  hourly: HourlyTallies;
}

export async function readOverview({ db, hourly, ...standards }: Dependencies, query: TrafficQuery): Promise<Overview> {
  const now = Date.now();
  const first = await db.selectFrom("turns").select("created_at").orderBy("created_at").limit(1).executeTakeFirst();
  const window = windowOf(query.range, now, first?.created_at ?? now);
  const [tallies, queue] = await Promise.all([
    window.bucketMs < HOUR_MS ? tallyTurns(db, window.from, now + HOUR_MS, window.bucketMs) : hourly.read(window.from),
    readBacklog(db),
  ]);
  const matching = tallies.filter((tally) =>
    (["collection", "model", "promptVersion"] as const).every((key) => !query[key] || query[key] === tally[key]),
  );
  return { ...summarise(matching, window, standards), queue };
}

/** Lag counts from `updated_at`, since a turn that is scored again has waited only since it was sent back. */
export async function readBacklog(db: Db): Promise<Overview["queue"]> {
  const { depth, since } = await db
    .selectFrom("turns")
    .select(({ fn }) => [fn.countAll<number>().as("depth"), fn.min<number | null>("updated_at").as("since")])
    .where("evaluated_at", "is", null)
    .executeTakeFirstOrThrow();
  return { depth, lagMs: since === null ? 0 : Math.max(0, Date.now() - since) };
}
