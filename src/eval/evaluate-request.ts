import type { z } from "zod";
import type { evaluateRequestSchema } from "../contract/evaluate.js";
import type { Scores } from "../contract/score.js";
import type { Evaluator } from "./sample.js";

/** Scores an answer as the HTTP and library APIs receive it. */
export function evaluateRequest(
  evaluator: Evaluator,
  request: z.output<typeof evaluateRequestSchema>,
  signal?: AbortSignal,
): Promise<Scores> {
  const sample = {
    question: request.user_input,
    answer: request.response,
    contexts: request.retrieved_contexts.map((text) => ({ text })),
    references: request.reference ? [request.reference] : undefined,
    toolCalls: request.tool_calls ?? undefined,
    referenceToolCalls: request.reference_tool_calls ?? undefined,
    orderedToolCalls: request.ordered_tool_calls,
    unanswerable: request.unanswerable,
    expectedTraits: request.expected_traits,
    forbiddenTraits: request.forbidden_traits,
  };
  return evaluator.evaluate(sample, { metrics: request.metrics, signal });
}
