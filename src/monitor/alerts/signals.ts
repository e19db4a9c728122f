import { backlogOf } from "../../store/backlog.js";
import type { Db } from "../../store/database.js";

export const OPERATIONAL_SIGNALS = ["satisfaction", "errors", "latency_ms", "judge_failures", "queue_lag_s"];

/** Enough for the longest window and a baseline behind it. */
const HISTORY = 1500;

export interface Series {
  signal: string;
  judge?: string;
  /** Newest first. */
  points: { at: number; value: number }[];
}

/** The recent values of every signal. Each judge's scores make a series of their own. */
export async function readSignals(db: Db, now: number): Promise<Series[]> {
  const latest = db.selectFrom("turns").orderBy("created_at", "desc").limit(HISTORY);
  const [turns, scores, rated, backlog] = await Promise.all([
    latest.select(["created_at", "outcome", "duration_ms"]).execute(),
    db
      .selectFrom("scores")
      .select(["metric", "judge", "status", "value", "created_at"])
      .where("turn_id", "in", latest.select("id"))
      .orderBy("created_at", "desc")
      .execute(),
    latest.select(["created_at", "rating"]).where("rating", "is not", null).execute(),
    backlogOf(db, now),
  ]);

  const series = new Map<string, Series>();
  function add(signal: string, at: number, value: number | boolean, judge?: string): void {
    const key = `${signal} ${judge}`;
    if (!series.has(key)) series.set(key, { signal, judge, points: [] });
    series.get(key)?.points.push({ at, value: Number(value) });
  }

  for (const { created_at: at, outcome, duration_ms } of turns) {
    if (outcome !== "cancelled") add("errors", at, outcome === "failed");
    if (outcome !== "cancelled" && outcome !== "failed") add("latency_ms", at, duration_ms);
  }
  for (const { created_at: at, metric, judge, status, value } of scores) {
    if (value !== null) add(metric, at, value, judge);
    // One metric stands for the turn, since a judge's call fails for all of them at once.
    if (metric === "goal_accuracy") add("judge_failures", at, status === "failed", judge);
  }
  for (const { created_at: at, rating } of rated) add("satisfaction", at, rating === "up");
  add("queue_lag_s", now, backlog.lagMs / 1000);
  return [...series.values()];
}
