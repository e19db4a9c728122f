import { z } from "zod";

const toolCalls = z.array(z.object({ name: z.string(), args: z.record(z.string(), z.unknown()).default({}) })).max(500);

/** An answer from anywhere, under Ragas's column names. */
export const evaluateRequestSchema = z.object({
  user_input: z.string().default(""),
  response: z.string(),
  retrieved_contexts: z.array(z.string()).max(500).default([]),
  reference: z.string().nullish(),
  tool_calls: toolCalls.nullish(),
  reference_tool_calls: toolCalls.nullish(),
  ordered_tool_calls: z.boolean().optional().describe("Whether the calls must come in the reference's order"),
  unanswerable: z.boolean().optional().describe("The right response is to abstain"),
  expected_traits: z.array(z.string()).optional(),
  forbidden_traits: z.array(z.string()).optional(),
  metrics: z.array(z.string()).min(1).optional().describe("Score keys; by default, every metric that the fields allow"),
});
export type EvaluateRequest = z.input<typeof evaluateRequestSchema>;
