import type { RunDetail } from "../../../../src/contract/run.js";
import { byMetric, metricName } from "../../labels.js";

/** One of the runs on a chart. */
export interface Side {
  label: string;
  colour: string;
  run: RunDetail;
}

/** One metric by one judge, with its scores on each side. */
export interface Measure {
  name: string;
  values: number[][];
}

interface Key {
  metric: string;
  judge: string;
}

/** Names the judge only where the metric has had more than one. */
export function measureName({ metric, judge }: Key, all: Key[]): string {
  const shared = all.some((other) => other.metric === metric && other.judge !== judge);
  return shared ? `${metricName(metric)} (${judge})` : metricName(metric);
}

/** What every side has scores for: those of different judges are not comparable. */
export function measuresOf(sides: Side[]): Measure[] {
  const keys = sides[0]?.run.summary.toSorted((a, b) => byMetric(a.metric, b.metric)) ?? [];
  return keys
    .map((key) => ({ name: measureName(key, keys), values: sides.map(({ run }) => scoresOf(run, key)) }))
    .filter(({ values }) => values.every((scores) => scores.length > 0));
}

function scoresOf({ rows }: RunDetail, { metric, judge }: Key): number[] {
  return rows.flatMap(({ result }) => {
    const score = result?.scores[metric];
    return score?.status === "scored" && score.judge === judge ? [score.value] : [];
  });
}
