import { z } from "zod";
import { feedbackSchema, replySchema } from "./chat.js";
import { filterSchema } from "./filter.js";
import { passageSchema, retrievalSchema } from "./passage.js";
import { diagnosisSchema, scoresSchema } from "./score.js";

/** Milliseconds, counted from the start of the turn. */
const timed = { startMs: z.number(), durationMs: z.number() };

export const toolCallSchema = z.object({
  name: z.string(),
  args: z.record(z.string(), z.unknown()),
  status: z.enum(["ok", "error"]),
  error: z.string().optional(),
  invalid: z.boolean().optional().describe("The tool does not exist, or its schema refused the arguments"),
  results: z.number().optional().describe("How many passages or documents came back"),
  ...timed,
});
export type ToolCall = z.infer<typeof toolCallSchema>;

export const modelCallSchema = z.object({
  step: z.string(),
  provider: z.string(),
  model: z.string(),
  status: z.enum(["ok", "error"]),
  inputTokens: z.number().describe("All input, cached or not"),
  outputTokens: z.number(),
  cacheReadTokens: z.number(),
  cacheWriteTokens: z.number(),
  ...timed,
});
export type ModelCall = z.infer<typeof modelCallSchema>;

export const traceSchema = z.object({
  standaloneQuestion: z.string().optional().describe("The question, rewritten to need no history"),
  subQuestions: z.array(z.string()),
  missing: z.array(z.string()).describe("What the last check could not find"),
  steps: z.array(z.object({ name: z.string(), ...timed })),
  toolCalls: z.array(toolCallSchema),
  modelCalls: z.array(modelCallSchema),
  retrievals: z.array(retrievalSchema),
  contexts: z.array(passageSchema).describe("The evidence gathered for the answer, best first"),
  dropped: z.array(passageSchema).describe("Evidence that the context budget cut"),
  degraded: z.array(z.string()).describe("Search services that failed, each with its reason"),
  exhausted: z.string().optional().describe("The budget that ended the research"),
  firstTokenMs: z.number().optional(),
  durationMs: z.number(),
});
/** What the callback layer captures of one turn. */
export type Trace = z.infer<typeof traceSchema>;

export const turnRecordSchema = z.object({
  ...replySchema.shape,
  ...traceSchema.shape,
  outcome: z.enum([...replySchema.shape.outcome.options, "failed", "cancelled"]),
  question: z.string(),
  createdAt: z.iso.datetime(),
  collection: z.string(),
  groups: z.union([z.array(z.string()), z.literal("all")]),
  filter: filterSchema.optional(),
  model: z.string().optional(),
  promptVersions: z.record(z.string(), z.string()),
  retryOf: z.string().optional(),
  error: z.object({ code: z.string(), message: z.string() }).optional(),
});
/** A turn as it ended, before anyone judged it. */
export type TurnRecord = z.infer<typeof turnRecordSchema>;

export const turnSchema = turnRecordSchema.extend({
  evaluation: z.object({
    status: z.enum(["pending", "done"]),
    scores: scoresSchema,
    diagnosis: diagnosisSchema.optional(),
  }),
  feedback: feedbackSchema.optional(),
  label: z.object({ faithful: z.boolean() }).optional().describe("The operator's own verdict"),
});
export type Turn = z.infer<typeof turnSchema>;

export type Evaluation = Omit<Turn["evaluation"], "status">;
