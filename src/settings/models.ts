import { z } from "zod";
import { choice, httpUrl, text } from "./values.js";

export type ModelProvider = "anthropic" | "openai";

/** All that it takes to reach one chat model. */
export interface ModelSettings {
  provider: ModelProvider;
  model: string;
  apiKey?: string;
  baseUrl?: string;
}

const ENGINES = ["local", "anthropic", "openai"] as const;
const DEFAULT_CLAUDE = "claude-sonnet-5-5";

/** The model that answers and the one that judges. Each is undefined where that job is done locally. */
export const modelSettings = z
  .object({
    PLUMBLINE_ENGINE: choice(ENGINES),
    PLUMBLINE_JUDGE: choice(ENGINES),
    PLUMBLINE_MODEL: text,
    PLUMBLINE_JUDGE_MODEL: text,
    ANTHROPIC_API_KEY: text,
    ANTHROPIC_BASE_URL: httpUrl,
    OPENAI_API_KEY: text,
    OPENAI_BASE_URL: httpUrl,
  })
  .transform((env, context) => {
    function resolve(
      role: "PLUMBLINE_ENGINE" | "PLUMBLINE_JUDGE",
      modelVariable: "PLUMBLINE_MODEL" | "PLUMBLINE_JUDGE_MODEL",
    ): ModelSettings | undefined {
      const provider = env[role] ?? (env.ANTHROPIC_API_KEY ? "anthropic" : "local");
      const need = (what: string): void =>
        context.addIssue({ code: "custom", path: [role], message: `${provider} needs ${what}; set it, or use local` });
      if (provider === "local") return undefined;
      if (provider === "anthropic") {
        if (!env.ANTHROPIC_API_KEY) need("ANTHROPIC_API_KEY");
        return {
          provider,
          model: env[modelVariable] ?? DEFAULT_CLAUDE,
          apiKey: env.ANTHROPIC_API_KEY,
          baseUrl: env.ANTHROPIC_BASE_URL,
        };
      }
      const model = env[modelVariable] ?? (env.PLUMBLINE_ENGINE === "openai" ? env.PLUMBLINE_MODEL : undefined);
      if (!model) need(modelVariable);
      if (!env.OPENAI_API_KEY && !env.OPENAI_BASE_URL) need("OPENAI_BASE_URL or OPENAI_API_KEY");
      return { provider, model: model ?? "", apiKey: env.OPENAI_API_KEY, baseUrl: env.OPENAI_BASE_URL };
    }
    return {
      engine: resolve("PLUMBLINE_ENGINE", "PLUMBLINE_MODEL"),
      judge: resolve("PLUMBLINE_JUDGE", "PLUMBLINE_JUDGE_MODEL"),
    };
  });
