import { sum } from "../../common/arithmetic.js";
import type { Comparison, RunDetail } from "../../contract/run.js";
import { pairedDifference } from "../statistics.js";

/** Less than this is rounding, or a judge's second thoughts. */
const NOTICEABLE = 0.01;
/** With fewer pairs, a bootstrap interval means nothing. */
const LEAST_PAIRS = 5;

/** Pairs each case with itself in the baseline, and only where one judge scored both. */
export function compareRuns(run: RunDetail, { rows: earlierRows, ...baseline }: RunDetail): Comparison {
  const earlier = new Map(earlierRows.map((row) => [row.case.id, row.result?.scores]));
  const comparison: Comparison = { baseline, differences: [], worse: [] };

  for (const { metric, judge, lowerIsBetter } of baseline.summary) {
    const direction = lowerIsBetter ? -1 : 1;
    const pairs: { before: number; after: number }[] = [];
    for (const { case: testCase, result } of run.rows) {
      const [then, now] = [earlier.get(testCase.id)?.[metric], result?.scores[metric]];
      if (then?.status !== "scored" || then.judge !== judge || (now && now.judge !== judge)) continue;
      const row = { caseId: testCase.id, question: testCase.question, metric, before: then.value };
      if (now?.status === "scored") {
        pairs.push({ before: then.value, after: now.value });
        if ((then.value - now.value) * direction >= NOTICEABLE) comparison.worse.push({ ...row, after: now.value });
      } else if (result?.error !== undefined || now?.status === "failed") {
        comparison.worse.push({ ...row, after: null });
      }
    }

    const difference = pairedDifference(pairs);
    if (!difference) continue;
    const clear = pairs.length >= LEAST_PAIRS && (difference.low > 0 || difference.high < 0);
    comparison.differences.push({
      metric,
      judge,
      pairs: pairs.length,
      before: sum(pairs.map((pair) => pair.before)) / pairs.length,
      after: sum(pairs.map((pair) => pair.after)) / pairs.length,
      difference,
      verdict: clear ? (difference.value * direction > 0 ? "better" : "worse") : "unclear",
    });
  }

  const fall = ({ before, after }: Comparison["worse"][number]): number =>
    after === null ? 1 : Math.abs(before - after);
  comparison.worse.sort((a, b) => fall(b) - fall(a));
  return comparison;
}
