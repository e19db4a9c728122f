import type { DocumentInterface } from "@langchain/core/documents";
import { BaseMessage, type BaseMessageLike, coerceMessageLikeToMessage } from "@langchain/core/messages";
import type { Passage } from "../../contract/passage.js";

/** Finds the question, the answer and the documents in the inputs and outputs of an app that we know nothing about. */

const QUESTION_KEYS = ["question", "query", "user_input", "message", "input", "prompt", "messages"];
const ANSWER_KEYS = ["answer", "response", "generation", "result", "output", "text", "messages"];

export function questionIn(value: unknown): string | undefined {
  return textIn(value, QUESTION_KEYS, "human");
}

export function answerIn(value: unknown): string | undefined {
  return textIn(value, ANSWER_KEYS, "ai");
}

function textIn(value: unknown, keys: string[], speaker: string, depth = 0): string | undefined {
  if (typeof value === "string") return value.trim() || undefined;
  if (typeof value !== "object" || value === null || depth > 2) return undefined;
  if (Array.isArray(value) || "content" in value) {
    const messages = (Array.isArray(value) ? value : [value]).map(asMessage);
    return messages.findLast((message) => message?.type === speaker)?.text.trim() || undefined;
  }
  const fields = value as Record<string, unknown>;
  return keys.map((key) => textIn(fields[key], keys, speaker, depth + 1)).find(Boolean);
}

function asMessage(value: unknown): BaseMessage | undefined {
  try {
    return coerceMessageLikeToMessage(value as BaseMessageLike);
  } catch {
    return undefined;
  }
}

/** A list of documents, or the lists among an object's fields, as when a graph's node puts them in its state. */
export function documentsIn(value: unknown): DocumentInterface[] {
  const lists = Array.isArray(value) ? [value] : Object.values(typeof value === "object" ? (value ?? {}) : {});
  return lists.flatMap((list) => (Array.isArray(list) && typeof list[0]?.pageContent === "string" ? list : []));
}

export function toolText(output: unknown): string {
  if (BaseMessage.isInstance(output)) return output.text;
  return typeof output === "string" ? output : (JSON.stringify(output) ?? "");
}

/** The id is below 0, where no chunk of the store lies. */
export function asPassage({ pageContent, metadata = {}, id }: DocumentInterface, position: number): Passage {
  const text = (...values: unknown[]): string | undefined => values.find((value) => typeof value === "string");
  const number = (...values: unknown[]): number | undefined => values.map(Number).find(Number.isFinite);
  return {
    id: -1 - position,
    documentId: text(metadata.documentId, metadata.source, id, metadata.id) ?? `context-${position + 1}`,
    title: text(metadata.title, metadata.source) ?? "",
    text: pageContent,
    score: number(metadata.relevanceScore, metadata.score) ?? 0,
    url: text(metadata.url),
  };
}
