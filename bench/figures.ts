import { quantile } from "../src/eval/statistics.js";

/** Three significant digits, which is more than a timing on a shared machine can claim. */
export function rounded(value: number | undefined): number {
  return Number(value?.toPrecision(3));
}

/** The time within which this share of the results came. */
export function latency(results: readonly { ms: number }[], share: number): number {
  const times = results.map(({ ms }) => ms);
  return rounded(quantile(times, share));
}

export async function timed<Result>(work: () => Promise<Result>): Promise<{ result: Result; ms: number }> {
  const started = performance.now();
  const result = await work();
  return { result, ms: performance.now() - started };
}
