import { mean } from "../../common/arithmetic.js";
import { groupBy } from "../../common/group-by.js";
import type { RunMetric, RunRow } from "../../contract/run.js";

/** One line for each metric and judge, since two judges' scores are never averaged together. */
export function summarise(rows: RunRow[], lowerIsBetter: string[]): RunMetric[] {
  const all = rows.flatMap(({ result }) =>
    Object.entries(result?.scores ?? {}).map(([metric, score]) => ({ metric, ...score })),
  );
  const byMetric = [...groupBy(all, ({ metric }) => metric)];
  return byMetric.flatMap(([metric, ofMetric]) =>
    [...groupBy(ofMetric, ({ judge }) => judge)].map(([judge, scores]) => {
      const scored = scores.filter((score) => score.status === "scored");
      return {
        metric,
        judge,
        mean: mean(scored.map(({ value }) => value)),
        scored: scored.length,
        passed: scored.filter(({ passed }) => passed).length,
        notApplicable: scores.filter(({ status }) => status === "not_applicable").length,
        failed: scores.filter(({ status }) => status === "failed").length,
        lowerIsBetter: lowerIsBetter.includes(metric),
      };
    }),
  );
}
