import type { BaseChatModel } from "@langchain/core/language_models/chat_models";
import type { AIMessage, BaseMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import type { ModelProvider } from "../../settings/models.js";

export type JsonSchema = Record<string, unknown>;

export interface ModelOptions {
  /** Further attempts after a 429, a 5xx, a timeout or a lost connection. Default 2. */
  retries?: number;
  /** For one attempt, or for one silence in a stream. Default two minutes. */
  timeoutMs?: number;
  /** The longest reply, thinking included. */
  maxTokens?: number;
  effort?: "low" | "medium" | "high" | "xhigh" | "max";
}

export interface ToolSpec {
  name: string;
  description: string;
  parameters: JsonSchema;
}

export interface ModelRequest {
  /** The same from turn to turn, so that it is cached. */
  system: string;
  messages: BaseMessage[];
  /** Offered, never forced. */
  tools?: ToolSpec[];
  output?: { name: string; schema: JsonSchema };
}

/** Why a model stopped. `length` is its own limit or the context window's; `paused` is a turn left unfinished. */
export type Stop = "done" | "length" | "refusal" | "paused";

export interface Usage {
  inputTokens: number;
  outputTokens: number;
}

export interface Completion {
  /** Whole, with its thinking, which must be replayed beside the results of its tool calls. */
  message: AIMessage;
  /** Those that the model wrote out as text are here too, though not among the message's own. */
  toolCalls: { id: string; name: string; args: Record<string, unknown> }[];
  /** Without thinking. */
  text: string;
  stop: Stop;
  usage: Usage;
}

/** Both methods fail with a ProviderError, or with the signal's reason. */
export interface ChatModel {
  provider: ModelProvider;
  model: string;
  complete(request: ModelRequest, config?: RunnableConfig): Promise<Completion>;
  /** The reply's text, and last of all why it stopped. */
  stream(request: ModelRequest, config?: RunnableConfig): AsyncIterable<{ text: string } | { stop: Stop }>;
}

export interface PreparedCall {
  messages: BaseMessage[];
  /** The LangChain model's own call options. */
  options: object;
}

/** All that differs between providers. */
export interface Dialect {
  client: BaseChatModel;
  prepare(request: ModelRequest): PreparedCall;
  /** Learns from a refused request. True where it will now be prepared in a way that the server may accept. */
  adapt?(request: ModelRequest, refusal: string): boolean;
}
