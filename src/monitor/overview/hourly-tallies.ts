import { sql } from "kysely";
import pLimit from "p-limit";
import type { Db } from "../../store/database.js";
import { updateChecksum } from "../changes.js";
import { HOUR_MS } from "../traffic.js";
import { type Segment, type Tally, tallyTurns } from "./tally.js";

/** Changes whenever a tally's shape or meaning does, so that stored ones are counted again. */
const FORMAT = 1;
/** One pass reads at most this many hours, which bounds the rows that it brings back. */
const HOURS_AT_ONCE = 24;

interface Hour {
  hour: number;
  stamp: string;
}

export interface HourlyTallies {
  /** Counts again each hour whose turns have changed. */
  refresh(from?: number): Promise<void>;
  /** Up to date, from the start of the hour `from`. */
  read(from: number): Promise<Tally[]>;
  /** Every combination of filters that has had a turn, with repeats. */
  segments(): Promise<Omit<Segment, "slot">[]>;
}

/**
 * Keeps each hour's totals in the store, beside a stamp of the turns behind them. Writers know nothing of it:
 * whichever process scores, rates or deletes a turn, its hour's stamp no longer matches.
 */
export function createHourlyTallies(db: Db): HourlyTallies {
  const oneAtATime = pLimit(1);

  async function recount(hours: Hour[]): Promise<void> {
    const starts = hours.map(({ hour }) => hour);
    const tallies = await tallyTurns(db, Math.min(...starts), Math.max(...starts) + HOUR_MS, HOUR_MS);
    const rows = hours.map(({ hour, stamp }) => {
      const own = tallies.filter(({ slot }) => slot === hour);
      const segments = own.map(({ collection, model, promptVersion }) => ({ collection, model, promptVersion }));
      return { hour, stamp, segments: JSON.stringify(segments), tallies: JSON.stringify(own) };
    });
    await db
      .insertInto("hourly_tallies")
      .values(rows)
      .onConflict((conflict) =>
        conflict.column("hour").doUpdateSet(({ ref }) => ({
          stamp: ref("excluded.stamp"),
          segments: ref("excluded.segments"),
          tallies: ref("excluded.tallies"),
        })),
      )
      .execute();
  }

  // Stamps are read before the turns, so a change in between makes a tally look stale, never fresh.
  const refresh = (from = 0): Promise<void> =>
    oneAtATime(async () => {
      const [current, rows] = await Promise.all([
        currentStamps(db, from),
        db.selectFrom("hourly_tallies").select(["hour", "stamp"]).where("hour", ">=", from).execute(),
      ]);
      const stored = new Map(rows.map(({ hour, stamp }) => [hour, stamp]));
      for (const run of adjacentRuns(current.filter(({ hour, stamp }) => stored.get(hour) !== stamp)))
        await recount(run);
      for (const { hour } of current) stored.delete(hour);
      for (const hour of stored.keys()) await db.deleteFrom("hourly_tallies").where("hour", "=", hour).execute();
    });

  return {
    refresh,
    async read(from): Promise<Tally[]> {
      await refresh(from);
      const rows = await db.selectFrom("hourly_tallies").select("tallies").where("hour", ">=", from).execute();
      return rows.flatMap((row) => JSON.parse(row.tallies) as Tally[]);
    },
    async segments(): Promise<Omit<Segment, "slot">[]> {
      await refresh();
      const rows = await db.selectFrom("hourly_tallies").select("segments").distinct().execute();
      return rows.flatMap((row) => JSON.parse(row.segments));
    },
  };
}

async function currentStamps(db: Db, from: number): Promise<Hour[]> {
  // Spelled as in the index turns_by_hour, which then answers the whole query.
  const index = sql<number>`created_at / ${sql.lit(HOUR_MS)}`;
  const rows = await db
    .selectFrom("turns")
    .select(({ fn }) => [
      index.as("index"),
      fn.countAll().as("turns"),
      fn.count("evaluated_at").as("evaluated"),
      updateChecksum.as("checksum"),
    ])
    .where(index, ">=", Math.floor(from / HOUR_MS))
    .groupBy(index)
    .orderBy(index)
    .execute();
  return rows.map((row) => ({
    hour: row.index * HOUR_MS,
    stamp: [FORMAT, row.turns, row.evaluated, row.checksum].join(":"),
  }));
}

function adjacentRuns(hours: Hour[]): Hour[][] {
  const runs: Hour[][] = [];
  for (const next of hours) {
    const run = runs.at(-1);
    if (run && run.length < HOURS_AT_ONCE && run.at(-1)?.hour === next.hour - HOUR_MS) run.push(next);
    else runs.push([next]);
  }
  return runs;
}
