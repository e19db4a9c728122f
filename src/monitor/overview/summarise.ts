import { groupBy } from "../../common/group-by.js";
import type { MetricSummary, Overview } from "../../contract/monitor.js";
import type { Price } from "../../settings/dashboard.js";
import type { TimeWindow } from "../traffic.js";
import { addUp } from "./add-up.js";
import { costOf } from "./cost.js";
import { percentilesOf } from "./histogram.js";
import type { ScoreCounts, Tally, Totals, TurnCounts } from "./tally.js";

export interface Standards {
  thresholds: Record<string, number>;
  prices: Map<string, Price>;
}

/** Adds tallies up into the overview's totals and series. */
export function summarise(tallies: Tally[], window: TimeWindow, standards: Standards): Omit<Overview, "queue"> {
  // A turn from a server whose clock runs ahead belongs in the last bucket.
  const bySlot = groupBy(tallies, ({ slot }) =>
    Math.min(Math.floor((slot - window.from) / window.bucketMs), window.buckets - 1),
  );
  const buckets = Array.from({ length: window.buckets }, (_, index) => addUp(bySlot.get(index) ?? []));
  const { counts, causes, scores, latency, firstToken } = addUp(buckets);
  const { turns, pending, researched, input, output, cacheRead, cacheWrite } = counts;

  return {
    buckets: buckets.map((_, index) => window.from + index * window.bucketMs),
    bucketMs: window.bucketMs,
    turns,
    pending,
    metrics: summariseMetrics(scores, buckets, standards.thresholds),
    rates: {
      abstention: { count: counts.abstained, of: researched },
      zeroResult: { count: counts.zeroResult, of: researched },
      regeneration: { count: counts.regenerated, of: turns },
      satisfaction: { count: counts.ratedUp, of: counts.rated },
      error: { count: counts.failed, of: turns },
    },
    latencyMs: percentilesOf(latency),
    firstTokenMs: percentilesOf(firstToken),
    series: {
      turns: buckets.map((bucket) => bucket.counts.turns),
      bad: buckets.map((bucket) => bucket.counts.bad),
      latencyMs: buckets.map((bucket) => percentilesOf(bucket.latency)),
    },
    tokens: { input, output, cacheRead, cacheWrite },
    cost: summariseCost(tallies, counts, standards.prices),
    causes: causes.sort((a, b) => b.count - a.count || a.cause.localeCompare(b.cause)),
  };
}

const meanOf = (counts?: ScoreCounts): number | null => (counts?.scored ? counts.sum / counts.scored : null);

function summariseMetrics(
  scores: ScoreCounts[],
  buckets: Totals[],
  thresholds: Record<string, number>,
): MetricSummary[] {
  const sorted = scores.toSorted((a, b) => a.metric.localeCompare(b.metric) || a.judge.localeCompare(b.judge));
  return [...groupBy(sorted, (row) => row.metric)].map(([metric, rows]) => ({
    metric,
    threshold: thresholds[metric] ?? null,
    judges: rows.map((row) => {
      const { judge, scored, passed, notApplicable, failed } = row;
      const series = buckets.map((bucket) =>
        meanOf(bucket.scores.find((other) => other.metric === metric && other.judge === judge)),
      );
      return { judge, mean: meanOf(row), scored, passed, notApplicable, failed, series };
    }),
  }));
}

function summariseCost(tallies: Tally[], { turns, helpful }: TurnCounts, prices: Map<string, Price>): Overview["cost"] {
  const unpriced = new Set<string>();
  let spent = 0;
  for (const { model, counts } of tallies) {
    const cost = costOf(counts, prices.get(model));
    if (cost === undefined) unpriced.add(model);
    else spent += cost;
  }
  const total = unpriced.size > 0 ? null : spent;
  const per = (count: number): number | null => (total === null || count === 0 ? null : total / count);
  return {
    total,
    perTurn: per(turns),
    perHelpfulAnswer: per(helpful),
    helpfulAnswers: helpful,
    unpriced: [...unpriced].sort(),
  };
}
