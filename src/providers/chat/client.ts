import type { AIMessage, BaseMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import { ProviderError } from "../../errors.js";
import type { ModelSettings } from "../../settings/models.js";
import { untraced } from "../untraced.js";
import { Attempts } from "./attempts.js";
import { inlineThinkingFilter } from "./inline-thinking.js";
import { readToolCalls } from "./tool-calls.js";
import type { ChatModel, Completion, Dialect, ModelOptions, ModelRequest, Stop } from "./types.js";

/** Any other reason, `tool_use` and those not yet invented among them, is an ordinary end. */
const STOPS = new Map<unknown, Stop>([
  ["max_tokens", "length"],
  ["length", "length"],
  ["model_context_window_exceeded", "length"],
  ["refusal", "refusal"],
  ["content_filter", "refusal"],
  ["pause_turn", "paused"],
]);

function stopOf(message: BaseMessage): Stop | undefined {
  const { finish_reason: reason } = message.response_metadata as { finish_reason?: string };
  return reason ? (STOPS.get(reason) ?? "done") : undefined;
}

export function createChatModel(settings: ModelSettings, dialect: Dialect, options: ModelOptions): ChatModel {
  const { provider, model } = settings;
  // Or LangChain would describe all of the client's options to the callbacks, anew for every call.
  dialect.client.lc_serializable = false;

  /** Within the graph, a config's callbacks hold `untraced`'s handler already. */
  function send<T>(
    request: ModelRequest,
    { callbacks, metadata, signal }: RunnableConfig,
    call: (messages: BaseMessage[], config: RunnableConfig) => T,
  ): T {
    const { messages, options: own } = dialect.prepare(request);
    return untraced((handler) => call(messages, { ...own, callbacks: callbacks ?? [handler], metadata, signal }));
  }

  return {
    provider,
    model,

    async complete(request, config = {}): Promise<Completion> {
      const attempts = new Attempts(provider, options, config.signal);
      for (;;) {
        let message: AIMessage | undefined;
        try {
          const attempt = { ...config, signal: attempts.start() };
          message = await send(request, attempt, (...call) => dialect.client.invoke(...call));
          const { input_tokens: inputTokens = 0, output_tokens: outputTokens = 0 } = message.usage_metadata ?? {};
          const text = inlineThinkingFilter()(message.text);
          const calls = request.tools ? readToolCalls(message, text) : { message, toolCalls: [] };
          return { ...calls, text, stop: stopOf(message) ?? "done", usage: { inputTokens, outputTokens } };
        } catch (error) {
          await attempts.recover(error, (refusal) => dialect.adapt?.(request, refusal));
        } finally {
          attempts.end(message !== undefined);
        }
      }
    },

    async *stream(request, config = {}): AsyncIterable<{ text: string } | { stop: Stop }> {
      const attempts = new Attempts(provider, options, config.signal);
      for (;;) {
        const spoken = inlineThinkingFilter();
        let stop: Stop | undefined;
        let begun = false;
        let finished = false;
        try {
          const attempt = { ...config, signal: attempts.start() };
          // `stream` wraps this iterator, and sets up all the callbacks anew for every token.
          for await (const chunk of send(request, attempt, (...call) => dialect.client._streamIterator(...call))) {
            attempts.heard();
            stop = stopOf(chunk) ?? stop;
            const text = spoken(typeof chunk.content === "string" ? chunk.content : chunk.text);
            begun ||= text !== "";
            if (text) yield { text };
          }
          finished = true;
          if (!stop) throw new ProviderError(provider, "the reply broke off before its end", { retryable: true });
          return yield { stop };
        } catch (error) {
          // What has been shown cannot be taken back, so only a stream that has said nothing is tried again.
          if (begun) throw attempts.failure(error);
          await attempts.recover(error);
        } finally {
          attempts.end(finished);
        }
      }
    },
  };
}
