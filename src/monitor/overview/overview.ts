import { DAY_MS, HOUR_MS } from "../../common/units.js";
import type { Overview, TrafficQuery } from "../../contract/monitor.js";
import { backlogOf } from "../../store/backlog.js";
import type { Db } from "../../store/database.js";
import { windowOf } from "../traffic.js";
import { type Standards, summarise } from "./summarise.js";
import { tallyTurns } from "./tally.js";
import type { TallyStore } from "./tally-store.js";

interface Dependencies extends Standards {
  db: Db;
  totals: TallyStore;
}

export async function readOverview({ db, totals, ...standards }: Dependencies, query: TrafficQuery): Promise<Overview> {
  const now = Date.now();
  const first = await db.selectFrom("turns").select("created_at").orderBy("created_at").limit(1).executeTakeFirst();
  const window = windowOf(query.range, now, first?.created_at ?? now);
  const [tallies, queue] = await Promise.all([
    window.bucketMs < HOUR_MS
      ? tallyTurns(db, window.from, now + HOUR_MS, window.bucketMs)
      : totals.read(window.bucketMs < DAY_MS ? HOUR_MS : DAY_MS, window.from),
    backlogOf(db),
  ]);
  const matching = tallies.filter((tally) =>
    (["collection", "model", "promptVersion"] as const).every((key) => !query[key] || query[key] === tally[key]),
  );
  return { ...summarise(matching, window, standards), queue };
}
