import { type RawBuilder, sql } from "kysely";
import { sumOf } from "../../common/arithmetic.js";
import type { Percentiles } from "../../contract/monitor.js";

/** Each bin is 2% wider than the last, so a percentile read from the sum of any histograms is within 1%. */
const BINS_PER_E = 50;
const SHORTEST_MS = 0.01;

export type Histogram = [bin: number, count: number][];

export function binOf(column: string): RawBuilder<number> {
  const ms = sql.ref(column);
  const shortest = sql.lit(SHORTEST_MS);
  return sql`round(${sql.lit(BINS_PER_E)} * ln(case when ${ms} > ${shortest} then ${ms} else ${shortest} end))`;
}

export function addHistograms(histograms: Histogram[]): Histogram {
  const counts = new Map<number, number>();
  for (const histogram of histograms) {
    for (const [bin, count] of histogram) counts.set(bin, (counts.get(bin) ?? 0) + count);
  }
  return [...counts];
}

export function percentilesOf(histogram: Histogram): Percentiles {
  const total = sumOf(histogram, ([, count]) => count);
  if (total === 0) return null;

  const bins = histogram.toSorted(([a], [b]) => a - b);
  function percentile(percent: number): number {
    let seen = 0;
    const [bin = 0] =
      bins.find(([, count]) => {
        seen += count;
        return seen * 100 >= total * percent;
      }) ?? [];
    return Math.exp(bin / BINS_PER_E);
  }
  return { p50: percentile(50), p95: percentile(95), p99: percentile(99) };
}
