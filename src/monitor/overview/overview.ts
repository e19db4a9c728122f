import type { Overview, TrafficQuery } from "../../contract/monitor.js";
import { backlogOf } from "../../store/backlog.js";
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
    backlogOf(db),
  ]);
  const matching = tallies.filter((tally) =>
    (["collection", "model", "promptVersion"] as const).every((key) => !query[key] || query[key] === tally[key]),
  );
  return { ...summarise(matching, window, standards), queue };
}
