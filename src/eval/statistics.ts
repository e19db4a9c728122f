import { mean } from "../common/arithmetic.js";
import { groupBy } from "../common/group-by.js";
import { seededRandom } from "../common/seeded-random.js";

/** A figure that the data cannot define, such as AUROC with one class alone, is `undefined`: never NaN. */
export type Statistic<Row> = (rows: readonly Row[]) => number | undefined;

/** Interpolates between the two nearest values. */
export function quantile(values: readonly number[], share: number): number | undefined {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === undefined || above === undefined ? undefined : below + (above - below) * (position % 1);
}

function ratio(part: number, whole: number): number | undefined {
  return whole === 0 ? undefined : part / whole;
}

/** The chance that a positive row scores above a negative one; a tie counts half. */
export function auroc(rows: readonly { positive: boolean; score: number }[]): number | undefined {
  const scores = (positive: boolean): Float64Array =>
    Float64Array.from(rows.filter((row) => row.positive === positive).map((row) => row.score)).sort();
  const [positives, negatives] = [scores(true), scores(false)];
  let [below, notAbove, wins] = [0, 0, 0];
  for (const score of positives) {
    while ((negatives[below] ?? Number.NaN) < score) below++;
    while ((negatives[notAbove] ?? Number.NaN) <= score) notAbove++;
    wins += (below + notAbove) / 2;
  }
  return ratio(wins, positives.length * negatives.length);
}

/** A judge's verdict (`flagged`) beside the truth (`positive`). */
export interface Decision {
  positive: boolean;
  flagged: boolean;
  /** How many rows this one counts for. Default 1. */
  weight?: number;
}

export interface Confusion {
  caught: number;
  missed: number;
  falseAlarms: number;
  cleared: number;
}

export function confusion(rows: readonly Decision[]): Confusion {
  const counts = { caught: 0, missed: 0, falseAlarms: 0, cleared: 0 };
  for (const { positive, flagged, weight = 1 } of rows) {
    if (positive) counts[flagged ? "caught" : "missed"] += weight;
    else counts[flagged ? "falseAlarms" : "cleared"] += weight;
  }
  return counts;
}

export function f1(rows: readonly Decision[]): number | undefined {
  const { caught, missed, falseAlarms } = confusion(rows);
  return ratio(2 * caught, 2 * caught + missed + falseAlarms);
}

export function balancedAccuracy(rows: readonly Decision[]): number | undefined {
  const { caught, missed, falseAlarms, cleared } = confusion(rows);
  const [recall, specificity] = [ratio(caught, caught + missed), ratio(cleared, cleared + falseAlarms)];
  return recall === undefined || specificity === undefined ? undefined : (recall + specificity) / 2;
}

/** Cohen's kappa: 0 for the agreement that chance would give, 1 for full agreement. */
export function kappa(rows: readonly Decision[]): number | undefined {
  const { caught, missed, falseAlarms, cleared } = confusion(rows);
  return ratio(
    2 * (caught * cleared - missed * falseAlarms),
    (caught + falseAlarms) * (falseAlarms + cleared) + (caught + missed) * (missed + cleared),
  );
}

/** Weights the rows as if `prevalence` of them were positive. F1 and kappa depend on that share. */
export function reweighted<Row extends { positive: boolean }>(
  rows: readonly Row[],
  prevalence: number,
): (Row & { weight: number })[] {
  const share = rows.filter((row) => row.positive).length / rows.length;
  return rows.map((row) => ({ ...row, weight: row.positive ? prevalence / share : (1 - prevalence) / (1 - share) }));
}

/** A figure with its 95% interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface BootstrapOptions<Row> {
  /** Rows of one group, such as several answers to one question, are drawn together. */
  groupOf?: (row: Row) => string;
  resamples?: number;
  seed?: number;
}

/** A percentile bootstrap. It is seeded, so the same rows always give the same interval. */
export function bootstrap<Row>(
  rows: readonly Row[],
  statistic: Statistic<Row>,
  { groupOf, resamples = 1000, seed = 1 }: BootstrapOptions<Row> = {},
): Estimate | undefined {
  const value = statistic(rows);
  if (value === undefined) return undefined;
  const groups = groupOf ? [...groupBy(rows, groupOf).values()] : rows.map((row) => [row]);
  const random = seededRandom(seed);
  const values = Array.from({ length: resamples }, () => {
    const drawn: Row[] = [];
    for (const _ of groups) for (const row of groups[Math.floor(random() * groups.length)] ?? []) drawn.push(row);
    return statistic(drawn);
  }).filter((resampled) => resampled !== undefined);
  return { value, low: quantile(values, 0.025) ?? value, high: quantile(values, 0.975) ?? value };
}

/** The mean of `after - before` over rows that were measured twice. */
export function pairedDifference(pairs: readonly { before: number; after: number }[]): Estimate | undefined {
  const differences = pairs.map(({ before, after }) => after - before);
  return bootstrap(differences, mean);
}
