import { randomUUID } from "node:crypto";
import { AIMessage } from "@langchain/core/messages";
import { z } from "zod";
import type { Completion } from "./types.js";

const argsSchema = z.record(z.string(), z.unknown()).optional();
const writtenCallSchema = z.object({ name: z.string(), arguments: argsSchema, parameters: argsSchema });

/** A reply's tool calls, with what small models get wrong put right. A sound message is kept as it came. */
export function readToolCalls(message: AIMessage, text: string): Pick<Completion, "message" | "toolCalls"> {
  const { tool_calls: sound = [], invalid_tool_calls: broken = [] } = message;
  if (sound.length + broken.length === 0) return { message, toolCalls: writtenCalls(text) };

  // Arguments that are not JSON become none at all. The tool refuses those, and so the model hears of it.
  const all = [...sound, ...broken.map(({ id, name }) => ({ id, name: name || "unnamed", args: {} }))];
  const idsHold = new Set(all.flatMap(({ id }) => id || [])).size === all.length;
  const toolCalls = all.map(({ id, name, args }) => ({ id: idsHold && id ? id : newId(), name, args: Object(args) }));
  if (idsHold && broken.length === 0) return { message, toolCalls };
  return { message: new AIMessage({ content: text, tool_calls: toolCalls }), toolCalls };
}

/** Where a server does not parse a model's calls, they come as JSON objects in its text. */
function writtenCalls(text: string): Completion["toolCalls"] {
  const calls: Completion["toolCalls"] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|[{}]/g)) {
    if (token === "{" && depth++ === 0) start = index;
    if (token !== "}" || depth === 0 || --depth > 0) continue;
    try {
      const call = writtenCallSchema.parse(JSON.parse(text.slice(start, index + 1)));
      calls.push({ id: newId(), name: call.name, args: call.arguments ?? call.parameters ?? {} });
    } catch {
      // Braces around something that is not a call.
    }
  }
  return calls;
}

function newId(): string {
  return `call_${randomUUID().slice(0, 8)}`;
}
