import { z } from "zod";
import { choice, share, text, whole } from "./values.js";

export const evaluationSettings = z
  .object({
    PLUMBLINE_EVAL_SAMPLE: share(1),
    PLUMBLINE_EVAL_CONCURRENCY: whole(4, 1, 256),
    PLUMBLINE_EVAL_ATTEMPTS: whole(5, 1, 100),
    PLUMBLINE_JUDGE_TIMEOUT_SECONDS: whole(120, 1, 3600),
    PLUMBLINE_JUDGE_EFFORT: choice(["low", "medium", "high", "xhigh", "max"]),
    PLUMBLINE_JUDGE_DAILY_TOKENS: whole(0, 0),
    PLUMBLINE_METRICS_FILE: text,
  })
  .transform((env) => ({
    sample: env.PLUMBLINE_EVAL_SAMPLE,
    concurrency: env.PLUMBLINE_EVAL_CONCURRENCY,
    attempts: env.PLUMBLINE_EVAL_ATTEMPTS,
    timeoutMs: env.PLUMBLINE_JUDGE_TIMEOUT_SECONDS * 1000,
    effort: env.PLUMBLINE_JUDGE_EFFORT,
    dailyTokens: env.PLUMBLINE_JUDGE_DAILY_TOKENS,
    metricsFile: env.PLUMBLINE_METRICS_FILE,
  }));
