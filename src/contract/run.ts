import { z } from "zod";
import { citationSchema, messageSchema } from "./chat.js";
import { filterSchema } from "./filter.js";
import { collectionNameSchema } from "./scope.js";
import { scoresSchema } from "./score.js";
import { turnRecordSchema } from "./turn.js";

const strings = z.array(z.string());
const toolCalls = z.array(z.object({ name: z.string(), args: z.record(z.string(), z.unknown()) }));
const context = z.object({ text: z.string(), documentId: z.string().optional(), title: z.string().optional() });

export const testCaseSchema = z.object({
  id: z.string().describe("Pairs the case with itself in another run"),
  question: z.string(),
  history: z.array(messageSchema).optional(),
  references: strings.optional(),
  referenceContexts: strings.optional(),
  referenceToolCalls: toolCalls.optional(),
  orderedToolCalls: z.boolean().optional(),
  expectedSources: strings.optional(),
  unanswerable: z.boolean().optional(),
  expectedTraits: strings.optional(),
  forbiddenTraits: strings.optional(),
  collection: collectionNameSchema.optional(),
  groups: strings.optional().describe("Ask as a member of these groups alone"),
  filter: filterSchema.optional(),
  given: z
    .object({ answer: z.string(), contexts: z.array(context), toolCalls: toolCalls.optional() })
    .optional()
    .describe("Another system's answer"),
});
/** One question, with whatever is known of the right answer. */
export type TestCase = z.infer<typeof testCaseSchema>;

export const rowResultSchema = z.object({
  answer: z.string(),
  outcome: turnRecordSchema.shape.outcome.optional(),
  citations: z.array(citationSchema).optional(),
  contexts: z.array(context),
  scores: scoresSchema,
  error: z.string().optional().describe("Why there is no answer"),
  durationMs: z.number().optional(),
});
export type RowResult = z.infer<typeof rowResultSchema>;

export const runRowSchema = z.object({ case: testCaseSchema, result: rowResultSchema.optional() });
export type RunRow = z.infer<typeof runRowSchema>;

export const runOptionsSchema = z.object({
  kind: z.enum(["eval", "score"]).default("eval").describe("eval asks the questions; score judges the answers given"),
  name: z.string().min(1).max(200).optional(),
  collection: collectionNameSchema.optional(),
  metrics: strings.min(1).optional(),
  concurrency: z.int().min(1).max(64).default(4),
  timeoutSeconds: z.number().positive().max(604_800).optional(),
});
export type RunOptions = z.infer<typeof runOptionsSchema>;

export const runMetricSchema = z.object({
  metric: z.string(),
  judge: z.string(),
  mean: z.number().optional(),
  scored: z.number(),
  passed: z.number(),
  notApplicable: z.number(),
  failed: z.number(),
  lowerIsBetter: z.boolean(),
});
export type RunMetric = z.infer<typeof runMetricSchema>;

export const runSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(["running", "done", "stopped"]).describe("A stopped run keeps its finished rows, and can be resumed"),
  createdAt: z.iso.datetime(),
  total: z.number(),
  finished: z.number(),
  errors: z.number().describe("Finished rows that got no answer"),
  options: runOptionsSchema,
  settings: z.record(z.string(), z.unknown()).describe("The engine, judge, prompts and budgets that it ran with"),
  summary: z.array(runMetricSchema).describe("For each metric and judge; complete once the run has ended"),
});
export type Run = z.infer<typeof runSchema>;

export const runDetailSchema = runSchema.extend({ rows: z.array(runRowSchema) });
export type RunDetail = z.infer<typeof runDetailSchema>;

export const comparisonSchema = z.object({
  baseline: runSchema,
  differences: z.array(
    z.object({
      metric: z.string(),
      judge: z.string(),
      pairs: z.number(),
      before: z.number(),
      after: z.number(),
      difference: z.object({ value: z.number(), low: z.number(), high: z.number() }).describe("With its 95% interval"),
      verdict: z.enum(["better", "worse", "unclear"]),
    }),
  ),
  worse: z
    .array(
      z.object({
        caseId: z.string(),
        question: z.string(),
        metric: z.string(),
        before: z.number(),
        after: z.number().nullable(),
      }),
    )
    .describe("Rows that got worse, the largest fall first. `after` is null where the row lost its score"),
});
export type Comparison = z.infer<typeof comparisonSchema>;
