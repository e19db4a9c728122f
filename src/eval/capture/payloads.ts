import type { Serialized } from "@langchain/core/load/serializable";
import { type AIMessage, BaseMessage } from "@langchain/core/messages";
import type { ChatGeneration, LLMResult } from "@langchain/core/outputs";
import type { ModelCall } from "../../contract/turn.js";

/** Readers of the loosely typed values that LangChain hands to callbacks. */

/** What follows the run's id when a chain, a tool or a retriever starts. LangChain declares a chain's otherwise. */
export type StartDetails = [parentId?: string, tags?: string[], metadata?: Record<string, unknown>, runName?: string];
export type ModelStartDetails = [
  parentId?: string,
  parameters?: unknown,
  tags?: string[],
  metadata?: Record<string, unknown>,
  runName?: string,
];
/** What follows the run's id when a chain ends. */
export type EndDetails = [parentId?: string, tags?: string[], late?: { inputs?: unknown }];

/** The LangGraph node that a chain run is, if it is one. Runs inside a node share its metadata, but not its tag. */
export function stepOf(tags: string[] = [], metadata: Record<string, unknown> = {}): string | undefined {
  const isNode = tags.some((tag) => tag.startsWith("graph:step:")) && !tags.includes("langsmith:hidden");
  return isNode && typeof metadata.langgraph_node === "string" ? metadata.langgraph_node : undefined;
}

export function nameOf(runnable: Serialized, runName: unknown): string {
  return typeof runName === "string" ? runName : (runnable.name ?? runnable.id.at(-1) ?? "unknown");
}

/** A tool's input arrives as an object, as JSON or as plain text, depending on the tool and on LangChain's version. */
export function argumentsOf(input: unknown): Record<string, unknown> {
  const value = typeof input === "string" ? parseObject(input) : input;
  return value && typeof value === "object" && !Array.isArray(value) ? { ...value } : { input };
}

function parseObject(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A chat model's prompts are lists of messages, and another model's are strings. */
export function promptText(prompts: unknown): string {
  return [prompts]
    .flat(2)
    .map((part) => (BaseMessage.isInstance(part) ? part.text : String(part)))
    .join("\n");
}

type Usage = Pick<ModelCall, "inputTokens" | "outputTokens" | "cacheReadTokens" | "cacheWriteTokens">;

export function usageOf(result?: LLMResult): Usage {
  const generation = result?.generations[0]?.[0] as ChatGeneration | undefined;
  const usage = (generation?.message as AIMessage | undefined)?.usage_metadata;
  const older = result?.llmOutput?.tokenUsage;
  return {
    inputTokens: usage?.input_tokens ?? older?.promptTokens ?? 0,
    outputTokens: usage?.output_tokens ?? older?.completionTokens ?? 0,
    cacheReadTokens: usage?.input_token_details?.cache_read ?? 0,
    cacheWriteTokens: usage?.input_token_details?.cache_creation ?? 0,
  };
}
