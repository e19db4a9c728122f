import { z } from "zod";
import { choice, whole } from "./values.js";

export const agentSettings = z
  .object({
    PLUMBLINE_MAX_HOPS: whole(4, 1, 20),
    PLUMBLINE_MAX_TOOL_CALLS: whole(12, 1, 100),
    PLUMBLINE_CONTEXT_TOKENS: whole(8000, 200),
    PLUMBLINE_RESEARCH_SECONDS: whole(60, 1, 3600),
    PLUMBLINE_MODEL_TIMEOUT_SECONDS: whole(120, 1, 3600),
    PLUMBLINE_MODEL_RETRIES: whole(2, 0, 10),
    PLUMBLINE_MODEL_EFFORT: choice(["low", "medium", "high", "xhigh", "max"]),
  })
  .transform((env) => ({
    budgets: {
      hops: env.PLUMBLINE_MAX_HOPS,
      toolCalls: env.PLUMBLINE_MAX_TOOL_CALLS,
      contextTokens: env.PLUMBLINE_CONTEXT_TOKENS,
      researchMs: env.PLUMBLINE_RESEARCH_SECONDS * 1000,
    },
    modelOptions: {
      timeoutMs: env.PLUMBLINE_MODEL_TIMEOUT_SECONDS * 1000,
      retries: env.PLUMBLINE_MODEL_RETRIES,
      effort: env.PLUMBLINE_MODEL_EFFORT,
    },
  }));

export type Budgets = z.output<typeof agentSettings>["budgets"];
