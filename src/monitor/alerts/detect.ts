import { mean } from "../../common/arithmetic.js";
import { MINUTE_MS } from "../../common/units.js";
import type { AlertRule } from "../../contract/alert.js";
import type { Series } from "./signals.js";

const BASELINE = { least: 100, most: 1000 };
/** The log-likelihood ratio that a drop must reach: steady traffic gets there a few times in 100,000 turns. */
const EVIDENCE = 8.5;

export interface Breach {
  value: number;
  /** The threshold, or the baseline that the value fell from. */
  bound: number;
  count: number;
}

function windowOf(rule: AlertRule, { points }: Series, now: number): number[] {
  const since = now - rule.windowMinutes * MINUTE_MS;
  return points.slice(0, rule.windowTurns).flatMap(({ at, value }) => (at >= since ? [value] : []));
}

/** Queue lag is a single reading, so no count applies to it. */
function leastCount(rule: AlertRule): number {
  return rule.signal === "queue_lag_s" ? 1 : rule.minCount;
}

function level(rule: AlertRule, values: number[]): number {
  if (rule.signal !== "latency_ms") return mean(values) ?? 0;
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1] ?? 0;
}

export function findBreach(rule: AlertRule, series: Series, now: number): Breach | undefined {
  const recent = windowOf(rule, series, now);
  if (recent.length < leastCount(rule)) return undefined;
  if (rule.drop !== undefined)
    return findDrop(
      series.points.map((point) => point.value),
      rule.minCount,
      recent.length,
      rule.drop,
    );
  const value = level(rule, recent);
  if (rule.below !== undefined && value < rule.below) return { value, bound: rule.below, count: recent.length };
  if (rule.above !== undefined && value > rule.above) return { value, bound: rule.above, count: recent.length };
  return undefined;
}

/** An alert resolves only well clear of its limit, so that a value hovering there fires once. */
export function hasRecovered(rule: AlertRule, series: Series, bound: number, now: number): boolean {
  const recent = windowOf(rule, series, now);
  if (recent.length === 0) return true;
  const value = level(rule, recent);
  // A window that still mostly predates the drop looks well, so the newest turns must agree with it.
  if (rule.drop !== undefined) {
    const clear = Math.min(value, mean(recent.slice(0, rule.minCount)) ?? 0) >= bound - rule.drop / 2;
    return clear && !findBreach(rule, series, now);
  }
  if (rule.below !== undefined) return value >= bound + Math.max(0, 1 - bound) * 0.2;
  return value <= bound * 0.7;
}

/**
 * Tries each point at which a fall could have begun, against the values before it. Scores bunch up at 1,
 * where a z-test raises false alarms, so this is a binomial likelihood ratio scaled to the baseline's spread.
 */
function findDrop(values: number[], shortest: number, longest: number, drop: number): Breach | undefined {
  const sums = [0];
  const squares = [0];
  for (const [index, value] of values.entries()) {
    sums.push((sums[index] ?? 0) + value);
    squares.push((squares[index] ?? 0) + value ** 2);
  }
  const between = (running: number[], from: number, to: number): number =>
    ((running[to] ?? 0) - (running[from] ?? 0)) / (to - from);

  for (let count = shortest; count <= longest && values.length - count >= BASELINE.least; count++) {
    const end = Math.min(values.length, count + BASELINE.most);
    const [value, bound, overall] = [between(sums, 0, count), between(sums, count, end), between(sums, 0, end)];
    if (bound - value < drop) continue;
    // The added turn of greatest spread keeps a flawless baseline from making one bad answer an alarm.
    const size = end - count;
    const spread = ((between(squares, count, end) - bound ** 2) * size + 1) / (bound * (1 - bound) * size + 1);
    const ratio = count * divergence(value, overall) + size * divergence(bound, overall);
    if (ratio / spread >= EVIDENCE) return { value, bound, count };
  }
  return undefined;
}

function divergence(p: number, q: number): number {
  const term = (a: number, b: number): number => (a > 0 ? a * Math.log(a / b) : 0);
  return term(p, q) + term(1 - p, 1 - q);
}
