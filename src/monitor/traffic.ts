import { type SelectQueryBuilder, type SqlBool, sql } from "kysely";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "../common/units.js";
import type { TrafficQuery } from "../contract/monitor.js";
import type { Db } from "../store/database.js";
import type { Schema } from "../store/schema/index.js";
import { storable } from "../text/storable.js";

/** A stretch of time in whole buckets, of which the last is still filling. */
export interface TimeWindow {
  from: number;
  bucketMs: number;
  buckets: number;
}

const RANGES = {
  "1h": { bucketMs: MINUTE_MS, buckets: 60 },
  "24h": { bucketMs: HOUR_MS, buckets: 24 },
  "7d": { bucketMs: 4 * HOUR_MS, buckets: 42 },
  "30d": { bucketMs: DAY_MS, buckets: 30 },
  "90d": { bucketMs: DAY_MS, buckets: 90 },
};

/** `earliest` is when traffic began, which only the range "all" needs. */
export function windowOf(range: TrafficQuery["range"], now: number, earliest = 0): TimeWindow {
  const { bucketMs, buckets } = range === "all" ? bucketsSince(earliest, now) : RANGES[range];
  return { from: (Math.floor(now / bucketMs) - buckets + 1) * bucketMs, bucketMs, buckets };
}

function bucketsSince(earliest: number, now: number): Omit<TimeWindow, "from"> {
  const span = now - earliest;
  const bucketMs = span < 3 * DAY_MS ? HOUR_MS : Math.ceil(span / (90 * DAY_MS)) * DAY_MS;
  return { bucketMs, buckets: Math.max(12, Math.floor(now / bucketMs) - Math.floor(earliest / bucketMs) + 1) };
}

export const answeredBy = sql<string>`coalesce(turns.model, turns.engine)`;
/** The opening of the question, in the form that needs no history. */
export const asked = sql<string>`substr(coalesce(turns.standalone_question, turns.question), 1, 300)`;
/** The evaluation found a cause, or the visitor gave a thumb down. */
export const isBad = sql<SqlBool>`(turns.cause is not null or turns.rating = 'down')`;

export type TurnsQuery = SelectQueryBuilder<Schema, "turns", object>;

/** The turns that the dashboard's filters leave. */
export function traffic(db: Db, { range, collection, model, promptVersion }: TrafficQuery): TurnsQuery {
  let turns = db.selectFrom("turns");
  if (range !== "all") turns = turns.where("turns.created_at", ">=", windowOf(range, Date.now()).from);
  if (collection) turns = turns.where("turns.collection", "=", collection);
  if (model) turns = turns.where(answeredBy, "=", storable(model));
  if (promptVersion) turns = turns.where("turns.prompt_version", "=", storable(promptVersion));
  return turns;
}
