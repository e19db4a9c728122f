import { SystemMessage } from "@langchain/core/messages";
import { ChatOpenAICompletions, type OpenAIClient } from "@langchain/openai";
import type { ModelSettings } from "../../settings/models.js";
import { withoutAmbientHeaders } from "./ambient-headers.js";
import type { Dialect, ModelOptions, PreparedCall } from "./types.js";

const CALLS_AS_TEXT =
  'To call tools, reply with one line for each call, and nothing else: {"name": "…", "arguments": {…}}. The tools:';

class PlainCompletions extends ChatOpenAICompletions {
  // The parent parses structured replies itself, and throws a malformed one away before it can be repaired.
  override completionWithRetry(
    request: OpenAIClient.ChatCompletionCreateParams,
    options?: OpenAIClient.RequestOptions,
  ): Promise<never> {
    this._getClientOptions(undefined); // Makes the client, on first use.
    const headers = withoutAmbientHeaders("OPENAI_CUSTOM_HEADERS");
    const reply: Promise<unknown> = this.client.chat.completions.create(request, { signal: options?.signal, headers });
    return reply as Promise<never>;
  }
}

/** Keeps to Chat Completions, and to the part of it that Ollama, vLLM and llama.cpp share. */
export function openAiDialect(settings: ModelSettings, { maxTokens, effort }: ModelOptions): Dialect {
  const client = new PlainCompletions({
    model: settings.model,
    // Local servers want no key, but the SDK insists on one.
    apiKey: settings.apiKey ?? "none",
    configuration: {
      baseURL: settings.baseUrl ?? "https://api.openai.com/v1",
      organization: null,
      project: null,
    },
    maxTokens,
    modelKwargs: effort && { reasoning_effort: effort },
    outputVersion: "v0",
    maxRetries: 0,
  });
  const takes = { schemas: true, tools: true };
  return {
    client,
    prepare({ system, messages, tools, output }): PreparedCall {
      const instructions = [
        system,
        // Some servers ignore a response format, and others enforce it without showing it to the model.
        output && `Reply with one JSON object that fits this schema:\n${JSON.stringify(output.schema)}`,
        tools && !takes.tools && `${CALLS_AS_TEXT}\n${JSON.stringify(tools)}`,
      ];
      const format = output && { type: "json_schema", json_schema: { ...output, strict: isClosed(output.schema) } };
      return {
        messages: [new SystemMessage(instructions.filter(Boolean).join("\n\n")), ...messages],
        options: {
          tools: takes.tools ? tools?.map((tool) => ({ type: "function", function: tool })) : undefined,
          response_format: takes.schemas ? format : undefined,
        },
      };
    },
    adapt({ output, tools }, refusal): boolean {
      const refusesSchema = output !== undefined && /response.?format|json.?schema|grammar/i.test(refusal);
      const refusesTools = tools !== undefined && /tool/i.test(refusal) && /support|enable|requires/i.test(refusal);
      if (refusesSchema) takes.schemas = false;
      if (refusesTools) takes.tools = false;
      return refusesSchema || refusesTools;
    },
  };
}

/** OpenAI enforces only a schema whose objects require all their properties and allow no others. */
function isClosed(node: unknown): boolean {
  if (typeof node !== "object" || node === null) return true;
  const { type, properties = {}, required = [], additionalProperties } = node as Record<string, unknown>;
  const whole = additionalProperties === false && Object.keys(Object(properties)).length === Object(required).length;
  return (type !== "object" || whole) && Object.values(node).every(isClosed);
}
