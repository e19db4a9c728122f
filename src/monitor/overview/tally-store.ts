import { type SelectQueryBuilder, sql } from "kysely";
import pLimit from "p-limit";
import { groupBy } from "../../common/group-by.js";
import { DAY_MS, HOUR_MS } from "../../common/units.js";
import type { Db } from "../../store/database.js";
import type { Schema } from "../../store/schema/index.js";
import { updateChecksum } from "../changes.js";
import { addUp } from "./add-up.js";
import { type Segment, segmentOf, type Tally, tallyTurns } from "./tally.js";

/** Changes whenever a tally's shape or meaning does, so that stored ones are counted again. */
const FORMAT = 1;

type Row = Schema["tallies"];
type Stamped = Pick<Row, "slot" | "stamp">;

export interface TallyStore {
  /** Counts again each hour, and each day, whose turns have changed. */
  refresh(): Promise<void>;
  /** Up to date, in hours or in days. */
  read(span: number, from: number): Promise<Tally[]>;
  /** Every combination of filters that has had a turn, with repeats. */
  segments(): Promise<Segment[]>;
}

/**
 * Keeps the totals of each hour and day in the store, beside a stamp of the turns behind them. Writers know nothing
 * of it: whichever process scores, rates or deletes a turn, the stamps no longer match.
 */
export function createTallyStore(db: Db, closing: AbortSignal): TallyStore {
  const oneAtATime = pLimit(1);
  const stored = (
    span: number,
    from: number,
    to = Number.MAX_SAFE_INTEGER,
  ): SelectQueryBuilder<Schema, "tallies", object> =>
    db.selectFrom("tallies").where("span", "=", span).where("slot", ">=", from).where("slot", "<", to);

  async function save(rows: Row[]): Promise<void> {
    await db
      .insertInto("tallies")
      .values(rows)
      .onConflict((conflict) =>
        conflict.columns(["span", "slot"]).doUpdateSet(({ ref }) => ({
          stamp: ref("excluded.stamp"),
          segments: ref("excluded.segments"),
          tallies: ref("excluded.tallies"),
        })),
      )
      .execute();
  }

  /** `hours` are the stamps of those that now have turns. */
  async function recountDay(day: number, hours: Stamped[]): Promise<void> {
    const before = await stored(HOUR_MS, day, day + DAY_MS)
      .selectAll()
      .execute();
    const rows: Row[] = [];
    for (const hour of hours) {
      const kept = before.find(({ slot, stamp }) => slot === hour.slot && stamp === hour.stamp);
      rows.push(kept ?? rowOf(HOUR_MS, hour, await tallyTurns(db, hour.slot, hour.slot + HOUR_MS, HOUR_MS)));
    }
    const bySegment = groupBy(rows.flatMap(talliesOf), (tally) => JSON.stringify(segmentOf(tally)));
    const totals = [...bySegment].map(([segment, tallies]) => ({
      ...JSON.parse(segment),
      ...addUp(tallies),
      slot: day,
    }));

    const emptied = before.map(({ slot }) => slot).filter((slot) => !hours.some((hour) => hour.slot === slot));
    if (emptied.length > 0)
      await db.deleteFrom("tallies").where("span", "=", HOUR_MS).where("slot", "in", emptied).execute();
    // One statement, so that a day and its hours always agree.
    await save([
      rowOf(DAY_MS, { slot: day, stamp: stampOfDay(hours) }, totals),
      ...rows.filter((row) => !before.includes(row)),
    ]);
  }

  // Stamps are read before the turns, so a change in between makes a tally look stale, never fresh.
  const refresh = (from = 0): Promise<void> =>
    oneAtATime(async () => {
      const [hours, days] = await Promise.all([
        currentStamps(db, dayOf(from)),
        stored(DAY_MS, dayOf(from)).select(["slot", "stamp"]).execute(),
      ]);
      const [current, known] = [
        groupBy(hours, ({ slot }) => dayOf(slot)),
        new Map(days.map((day) => [day.slot, day.stamp])),
      ];
      for (const day of new Set([...current.keys(), ...known.keys()])) {
        if (closing.aborted) return;
        const own = current.get(day) ?? [];
        if (known.get(day) !== stampOfDay(own)) await recountDay(day, own);
      }
    });

  return {
    refresh,
    async read(span, from): Promise<Tally[]> {
      await refresh(from);
      return (await stored(span, from).select("tallies").execute()).flatMap(talliesOf);
    },
    async segments(): Promise<Segment[]> {
      // Only a new turn can bring a new segment.
      const last = await stored(DAY_MS, 0).orderBy("slot", "desc").select("slot").limit(1).executeTakeFirst();
      await refresh(last?.slot);
      return (await stored(DAY_MS, 0).select("segments").execute()).flatMap((row) => JSON.parse(row.segments));
    },
  };
}

const dayOf = (time: number): number => time - (time % DAY_MS);
const stampOfDay = (hours: Stamped[]): string => hours.map(({ stamp }) => stamp).join();
const talliesOf = (row: Pick<Row, "tallies">): Tally[] => JSON.parse(row.tallies);

function rowOf(span: number, stamped: Stamped, tallies: Tally[]): Row {
  return { span, ...stamped, segments: JSON.stringify(tallies.map(segmentOf)), tallies: JSON.stringify(tallies) };
}

async function currentStamps(db: Db, from: number): Promise<Stamped[]> {
  // Spelled as in the index turns_by_hour, which then answers the whole query.
  const hour = sql<number>`created_at / ${sql.lit(HOUR_MS)}`;
  const rows = await db
    .selectFrom("turns")
    .select(({ fn }) => [hour.as("hour"), fn.countAll().as("turns"), updateChecksum.as("checksum")])
    .where(hour, ">=", from / HOUR_MS)
    .groupBy(hour)
    .orderBy(hour)
    .execute();
  return rows.map((row) => ({ slot: row.hour * HOUR_MS, stamp: [FORMAT, row.turns, row.checksum].join(":") }));
}
