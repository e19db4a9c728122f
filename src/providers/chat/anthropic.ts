import { transformJSONSchema } from "@anthropic-ai/sdk/lib/transform-json-schema";
import { ChatAnthropic } from "@langchain/anthropic";
import { SystemMessage } from "@langchain/core/messages";
import type { ModelSettings } from "../../settings/models.js";
import { withoutAmbientHeaders } from "./ambient-headers.js";
import type { Dialect, ModelOptions } from "./types.js";

/** Thinking counts towards it. Past about 21,000 the SDK insists on streaming. */
const MAX_TOKENS = 16_000;
/** Left to themselves these think at high effort, which is slow in a chat. Older models may refuse the setting. */
const THINKS_UNASKED = /^claude-(?:sonnet|opus|fable|mythos)-5/;

/** Sends no sampling parameter, tool choice or thinking mode: each is refused by some current model. */
export function anthropicDialect(settings: ModelSettings, options: ModelOptions): Dialect {
  const { maxTokens, effort = THINKS_UNASKED.test(settings.model) ? "medium" : undefined } = options;
  const client = new ChatAnthropic({
    model: settings.model,
    apiKey: settings.apiKey ?? "",
    anthropicApiUrl: settings.baseUrl ?? "https://api.anthropic.com",
    clientOptions: { openTelemetry: false, defaultHeaders: withoutAmbientHeaders("ANTHROPIC_CUSTOM_HEADERS") },
    maxTokens: maxTokens ?? MAX_TOKENS,
    outputConfig: effort && { effort },
    outputVersion: "v0",
    maxRetries: 0,
  });
  return {
    client,
    prepare: ({ system, messages, tools, output }) => ({
      // Tools come before the system prompt, so this one mark caches both.
      messages: [
        new SystemMessage({ content: [{ type: "text", text: system, cache_control: { type: "ephemeral" } }] }),
        ...messages,
      ],
      options: {
        tools: tools?.map(({ parameters, ...tool }) => ({ ...tool, input_schema: parameters })),
        outputConfig: output && { format: { type: "json_schema", schema: transformJSONSchema(output.schema) } },
      },
    }),
  };
}
