import { type AliasedRawBuilder, type Expression, type RawBuilder, sql } from "kysely";

import type { Diagnosis } from "../../contract/score.js";
import type { Db } from "../../store/database.js";
import { answeredBy, isBad } from "../traffic.js";
import { binOf, type Histogram } from "./histogram.js";

const countIf = (condition: Expression<unknown>): RawBuilder<number> => sql`count(*) filter (where ${condition})`;
const researched = sql`outcome in ('answered', 'partial', 'abstained')`;
const unfaulted = sql`rating is null and cause is null and evaluated_at is not null`;

export const TURN_COUNTS = {
  turns: sql<number>`count(*)`,
  pending: countIf(sql`evaluated_at is null`),
  researched: countIf(researched),
  abstained: countIf(sql`outcome = 'abstained'`),
  zeroResult: countIf(sql`${researched} and context_count = 0`),
  failed: countIf(sql`outcome = 'failed'`),
  regenerated: countIf(sql`retry_of is not null`),
  rated: countIf(sql`rating is not null`),
  ratedUp: countIf(sql`rating = 'up'`),
  bad: countIf(isBad),
  helpful: countIf(sql`outcome in ('answered', 'partial') and (rating = 'up' or (${unfaulted}))`),
  input: sql<number>`sum(input_tokens)`,
  output: sql<number>`sum(output_tokens)`,
  cacheRead: sql<number>`sum(cache_read_tokens)`,
  cacheWrite: sql<number>`sum(cache_write_tokens)`,
};

export const SCORE_COUNTS = {
  scored: countIf(sql`status = 'scored'`),
  passed: countIf(sql`passed = 1`),
  notApplicable: countIf(sql`status = 'not_applicable'`),
  failed: countIf(sql`status = 'failed'`),
  sum: sql<number>`coalesce(sum(value), 0)`,
};

export type TurnCounts = Record<keyof typeof TURN_COUNTS, number>;
export type ScoreCounts = Record<keyof typeof SCORE_COUNTS, number> & { metric: string; judge: string };

/** Turns that no filter tells apart. */
export interface Segment {
  collection: string;
  model: string;
  promptVersion: string | null;
}

export function segmentOf({ collection, model, promptVersion }: Segment): Segment {
  return { collection, model, promptVersion };
}

/** All of these add up, so any filter or range is a sum of them. */
export interface Totals {
  counts: TurnCounts;
  causes: { cause: Diagnosis["cause"]; count: number }[];
  scores: ScoreCounts[];
  latency: Histogram;
  firstToken: Histogram;
}

/** A segment in one slot of time, named by when it begins. */
type Place = Segment & { slot: number };
export type Tally = Place & Totals;

/** Counts the turns of [from, to) in slots of `slotMs`. */
export async function tallyTurns(db: Db, from: number, to: number, slotMs: number): Promise<Tally[]> {
  const size = sql.lit(slotMs);
  const slot = sql<number>`turns.created_at / ${size} * ${size}`;
  const turns = db
    .selectFrom("turns")
    .where("turns.created_at", ">=", from)
    .where("turns.created_at", "<", to)
    .select([slot.as("slot"), "collection", answeredBy.as("model"), "prompt_version as promptVersion"])
    .groupBy([slot, "collection", answeredBy, "prompt_version"]);
  const count = TURN_COUNTS.turns.as("count");
  const named = (columns: Record<string, RawBuilder<number>>): AliasedRawBuilder<number, string>[] =>
    Object.entries(columns).map(([name, column]) => column.as(name));
  // A turn that failed or was stopped says nothing of how long an answer takes.
  const histogram = (column: "duration_ms" | "first_token_ms"): Promise<(Place & { bin: number; count: number })[]> =>
    turns
      .where("outcome", "not in", ["failed", "cancelled"])
      .where(column, "is not", null)
      .select([binOf(column).as("bin"), count])
      .groupBy("bin")
      .execute();

  const [counts, causes, scores, latency, firstToken] = await Promise.all([
    turns.select(named(TURN_COUNTS)).$castTo<Place & TurnCounts>().execute(),
    turns
      .where("cause", "is not", null)
      .select(["cause", count])
      .groupBy("cause")
      .$castTo<Place & Tally["causes"][number]>()
      .execute(),
    turns
      .innerJoin("scores", "turn_id", "id")
      .select(["metric", "judge", ...named(SCORE_COUNTS)])
      .groupBy(["metric", "judge"])
      .$castTo<Place & ScoreCounts>()
      .execute(),
    histogram("duration_ms"),
    histogram("first_token_ms"),
  ]);

  const tallies = new Map<string, Tally>();
  for (const { key, place, rest } of counts.map(split)) {
    tallies.set(key, { ...place, counts: rest, causes: [], scores: [], latency: [], firstToken: [] });
  }
  for (const { key, rest } of causes.map(split)) tallies.get(key)?.causes.push(rest);
  for (const { key, rest } of scores.map(split)) tallies.get(key)?.scores.push(rest);
  for (const { key, rest } of latency.map(split)) tallies.get(key)?.latency.push([rest.bin, rest.count]);
  for (const { key, rest } of firstToken.map(split)) tallies.get(key)?.firstToken.push([rest.bin, rest.count]);
  return [...tallies.values()];
}

function split<Row extends Place>(row: Row): { key: string; place: Place; rest: Omit<Row, keyof Place> } {
  const { slot, collection, model, promptVersion, ...rest } = row;
  const place = { slot, collection, model, promptVersion };
  return { key: JSON.stringify(place), place, rest };
}
