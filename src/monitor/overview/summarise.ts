import type { MetricSummary, Overview, Rate } from "../../contract/monitor.js";
import type { Price } from "../../settings/dashboard.js";
import { groupBy } from "../group-by.js";
import type { TimeWindow } from "../traffic.js";
import { costOf } from "./cost.js";
import { percentilesOf } from "./histogram.js";
import type { ScoreCounts, Tally, TurnCounts } from "./tally.js";

export interface Standards {
  thresholds: Record<string, number>;
  prices: Map<string, Price>;
}

function sum<Key extends string>(rows: Record<NoInfer<Key>, number>[], key: Key): number {
  return rows.reduce((total, row) => total + row[key], 0);
}

const countsOf = (tallies: Tally[]): TurnCounts[] => tallies.map((tally) => tally.counts);

/** Adds tallies up into the overview's totals and series. */
export function summarise(tallies: Tally[], window: TimeWindow, standards: Standards): Omit<Overview, "queue"> {
  // A turn from a server whose clock runs ahead belongs in the last bucket.
  const bySlot = groupBy(tallies, ({ slot }) =>
    Math.min(Math.floor((slot - window.from) / window.bucketMs), window.buckets - 1),
  );
  const buckets = Array.from({ length: window.buckets }, (_, index) => bySlot.get(index) ?? []);
  const counts = countsOf(tallies);
  const total = (key: keyof TurnCounts): number => sum(counts, key);
  const rate = (count: keyof TurnCounts, of: keyof TurnCounts): Rate => ({ count: total(count), of: total(of) });
  const causes = groupBy(
    tallies.flatMap((tally) => tally.causes),
    (row) => row.cause,
  );

  return {
    buckets: buckets.map((_, index) => window.from + index * window.bucketMs),
    bucketMs: window.bucketMs,
    turns: total("turns"),
    pending: total("pending"),
    metrics: summariseMetrics(buckets, standards.thresholds),
    rates: {
      abstention: rate("abstained", "researched"),
      zeroResult: rate("zeroResult", "researched"),
      regeneration: rate("regenerated", "turns"),
      satisfaction: rate("ratedUp", "rated"),
      error: rate("failed", "turns"),
    },
    latencyMs: percentilesOf(tallies.map((tally) => tally.latency)),
    firstTokenMs: percentilesOf(tallies.map((tally) => tally.firstToken)),
    series: {
      turns: buckets.map((bucket) => sum(countsOf(bucket), "turns")),
      bad: buckets.map((bucket) => sum(countsOf(bucket), "bad")),
      latencyMs: buckets.map((bucket) => percentilesOf(bucket.map((tally) => tally.latency))),
    },
    tokens: {
      input: total("input"),
      output: total("output"),
      cacheRead: total("cacheRead"),
      cacheWrite: total("cacheWrite"),
    },
    cost: summariseCost(tallies, standards.prices),
    causes: [...causes]
      .map(([cause, rows]) => ({ cause, count: sum(rows, "count") }))
      .sort((a, b) => b.count - a.count),
  };
}

function summariseMetrics(buckets: Tally[][], thresholds: Record<string, number>): MetricSummary[] {
  const rows = buckets.flatMap((tallies, bucket) =>
    tallies.flatMap((tally) => tally.scores.map((counts) => ({ bucket, counts }))),
  );
  const mean = (counts: ScoreCounts[]): number | null => {
    const scored = sum(counts, "scored");
    return scored > 0 ? sum(counts, "sum") / scored : null;
  };

  const metrics = [...groupBy(rows, (row) => row.counts.metric)].map(([metric, ofMetric]) => {
    const judges = [...groupBy(ofMetric, (row) => row.counts.judge)].map(([judge, ofJudge]) => {
      const all = ofJudge.map((row) => row.counts);
      const byBucket = groupBy(ofJudge, (row) => row.bucket);
      return {
        judge,
        mean: mean(all),
        scored: sum(all, "scored"),
        passed: sum(all, "passed"),
        notApplicable: sum(all, "notApplicable"),
        failed: sum(all, "failed"),
        series: buckets.map((_, bucket) => mean(byBucket.get(bucket)?.map((row) => row.counts) ?? [])),
      };
    });
    return {
      metric,
      threshold: thresholds[metric] ?? null,
      judges: judges.sort((a, b) => a.judge.localeCompare(b.judge)),
    };
  });
  return metrics.sort((a, b) => a.metric.localeCompare(b.metric));
}

function summariseCost(tallies: Tally[], prices: Map<string, Price>): Overview["cost"] {
  const unpriced = new Set<string>();
  let spent = 0;
  for (const { model, counts } of tallies) {
    const cost = costOf(counts, prices.get(model));
    if (cost === undefined) unpriced.add(model);
    else spent += cost;
  }
  const total = unpriced.size > 0 ? null : spent;
  const per = (count: number): number | null => (total === null || count === 0 ? null : total / count);
  const helpfulAnswers = sum(countsOf(tallies), "helpful");
  return {
    total,
    perTurn: per(sum(countsOf(tallies), "turns")),
    perHelpfulAnswer: per(helpfulAnswers),
    helpfulAnswers,
    unpriced: [...unpriced].sort(),
  };
}
