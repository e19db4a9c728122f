import type { MetricSummary, RunRow } from "../../contract/run.js";
import type { Score } from "../../contract/score.js";
import { mean } from "../statistics.js";

/** One line for each metric and judge, since two judges' scores are never averaged together. */
export function summarise(rows: RunRow[], lowerIsBetter: string[]): MetricSummary[] {
  const groups = new Map<string, { metric: string; judge: string; scores: Score[] }>();
  for (const [metric, score] of rows.flatMap(({ result }) => Object.entries(result?.scores ?? {}))) {
    const key = `${metric} ${score.judge}`;
    if (!groups.has(key)) groups.set(key, { metric, judge: score.judge, scores: [] });
    groups.get(key)?.scores.push(score);
  }
  return [...groups.values()].map(({ metric, judge, scores }) => {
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
  });
}
