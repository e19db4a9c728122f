import { z } from "zod";
import { feedbackSchema } from "./chat.js";
import { collectionNameSchema } from "./scope.js";
import { diagnosisSchema } from "./score.js";
import { turnRecordSchema } from "./turn.js";

const outcome = turnRecordSchema.shape.outcome;
const cause = diagnosisSchema.shape.cause;
const time = z.number().describe("Epoch milliseconds");
const maybe = z.number().nullable();

export const trafficQuerySchema = z.object({
  range: z.enum(["1h", "24h", "7d", "30d", "90d", "all"]).default("7d"),
  collection: collectionNameSchema.optional(),
  model: z.string().max(200).optional().describe("A model's id, or the engine's name where no model answered"),
  promptVersion: z.string().max(1000).optional(),
});
/** Which turns a view covers. */
export type TrafficQuery = z.infer<typeof trafficQuerySchema>;

export const facetsSchema = z.object({
  collections: z.array(z.string()),
  models: z.array(z.string()),
  promptVersions: z.array(z.string()),
});
export type Facets = z.infer<typeof facetsSchema>;

const rate = z.object({ count: z.number(), of: z.number() });
export type Rate = z.infer<typeof rate>;

const percentiles = z.object({ p50: z.number(), p95: z.number(), p99: z.number() }).nullable();
export type Percentiles = z.infer<typeof percentiles>;

const tokens = z.object({
  input: z.number().describe("All input, cached or not"),
  output: z.number(),
  cacheRead: z.number(),
  cacheWrite: z.number(),
});
export type Tokens = z.infer<typeof tokens>;

const metricSummary = z.object({
  metric: z.string(),
  threshold: maybe,
  judges: z.array(
    z.object({
      judge: z.string(),
      mean: maybe,
      scored: z.number(),
      passed: z.number(),
      notApplicable: z.number(),
      failed: z.number(),
      series: z.array(maybe).describe("The mean in each bucket"),
    }),
  ),
});
export type MetricSummary = z.infer<typeof metricSummary>;

export const overviewSchema = z.object({
  buckets: z.array(time).describe("When each point of every series begins"),
  bucketMs: z.number(),
  turns: z.number(),
  pending: z.number(),
  metrics: z.array(metricSummary),
  rates: z.object({ abstention: rate, zeroResult: rate, regeneration: rate, satisfaction: rate, error: rate }),
  latencyMs: percentiles,
  firstTokenMs: percentiles,
  series: z.object({ turns: z.array(z.number()), bad: z.array(z.number()), latencyMs: z.array(percentiles) }),
  tokens,
  cost: z.object({
    total: maybe.describe("US dollars; null where a price is unknown"),
    perTurn: maybe,
    perHelpfulAnswer: maybe,
    helpfulAnswers: z.number(),
    unpriced: z.array(z.string()).describe("The models that lack a price"),
  }),
  queue: z.object({ depth: z.number(), lagMs: z.number() }).describe("Of the whole store, whatever the filters"),
  causes: z.array(z.object({ cause, count: z.number() })),
});
export type Overview = z.infer<typeof overviewSchema>;

export const turnQuerySchema = trafficQuerySchema.extend({
  range: trafficQuerySchema.shape.range.unwrap().default("all"),
  q: z.string().trim().max(500).optional().describe("Words that the question holds, or a turn's or conversation's id"),
  outcome: outcome.optional(),
  cause: cause.optional(),
  rating: feedbackSchema.shape.rating.optional(),
  only: z.enum(["bad", "pending", "judge_failed", "labelled", "disputed"]).optional(),
  document: z.string().max(2000).optional().describe("A document that the answer cites"),
  sort: z.enum(["newest", "worst", "slowest"]).default("newest"),
  limit: z.coerce.number().int().min(1).max(200).default(50),
  offset: z.coerce.number().int().min(0).default(0),
});
export type TurnQuery = z.infer<typeof turnQuerySchema>;

const turnSummary = z.object({
  turnId: z.string(),
  createdAt: z.iso.datetime(),
  collection: z.string(),
  question: z.string(),
  outcome,
  durationMs: z.number(),
  pending: z.boolean(),
  cause: cause.optional(),
  rating: feedbackSchema.shape.rating.optional(),
  scores: z.record(z.string(), z.object({ status: z.string(), value: maybe, passed: z.boolean(), judge: z.string() })),
});
export type TurnSummary = z.infer<typeof turnSummary>;

export const turnListSchema = z.object({ turns: z.array(turnSummary), total: z.number() });
export type TurnList = z.infer<typeof turnListSchema>;

export const agreementSchema = z.object({
  judges: z.array(
    z.object({
      judge: z.string(),
      bothFaithful: z.number(),
      bothUnfaithful: z.number(),
      missed: z.number().describe("Passed by the judge, labelled unfaithful"),
      falseAlarms: z.number().describe("Failed by the judge, labelled faithful"),
      kappa: maybe.describe("Cohen's; null until both labels have been given"),
    }),
  ),
});
export type Agreement = z.infer<typeof agreementSchema>;

const topic = z.object({
  title: z.string(),
  count: z.number(),
  lastAskedAt: time,
  questions: z.array(z.object({ turnId: z.string(), question: z.string(), count: z.number() })),
});
export type Topic = z.infer<typeof topic>;

const documentName = z.object({ collection: z.string(), documentId: z.string(), title: z.string() });

export const gapsSchema = z.object({
  unanswered: z.number(),
  topics: z.array(topic),
  neverCited: z.object({ total: z.number(), documents: z.array(documentName) }),
  behindBadTurns: z.array(documentName.extend({ bad: z.number(), cited: z.number() })),
});
export type Gaps = z.infer<typeof gapsSchema>;

const point = z.object({ x: z.number(), y: z.number(), label: z.string() });

export const corpusMapSchema = z.object({
  status: z.enum(["computing", "ready", "too_small", "failed"]),
  error: z.string().optional(),
  collection: z.string(),
  basis: z.enum(["embeddings", "terms"]).optional(),
  passages: z.array(point.extend({ documentId: z.string() })),
  questions: z.array(point.extend({ turnId: z.string(), score: maybe })),
});
export type CorpusMap = z.infer<typeof corpusMapSchema>;
