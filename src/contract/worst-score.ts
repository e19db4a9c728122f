import type { Scores } from "./score.js";

export const HEADLINE_METRICS = ["faithfulness", "goal_accuracy", "tool_call_accuracy"];

/** The lowest of the headline metrics, by which turns and rows are sorted worst first. */
export function worstScore(scores: Scores): number | null {
  const values = HEADLINE_METRICS.map((metric) => scores[metric]).flatMap((score) =>
    score?.status === "scored" ? [score.value] : [],
  );
  return values.length > 0 ? Math.min(...values) : null;
}
