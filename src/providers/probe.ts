import { z } from "zod";
import { messageOf } from "../errors.js";
import type { ModelSettings } from "../settings/models.js";
import { loadChatModel, type ModelOptions } from "./chat-model.js";
import { askStructured } from "./structured.js";

export interface Probe {
  kind: "streaming" | "tool use" | "structured output";
  /** Why it failed, if it did. */
  problem?: string;
}

const SYSTEM = "This is a test of the connection. Do exactly as asked, as briefly as you can.";

const PING = {
  name: "ping",
  description: "Confirms that tool calls work.",
  parameters: { type: "object", properties: { word: { type: "string" } }, required: ["word"] },
};

/** One small, real request of each kind that Plumbline makes of a model. It never rejects for the model's sake. */
export async function probeChatModel(settings: ModelSettings, options: ModelOptions = {}): Promise<Probe[]> {
  const model = await loadChatModel(settings, { timeoutMs: 60_000, ...options, retries: 0 });
  const { HumanMessage } = await import("@langchain/core/messages");

  async function streaming(): Promise<void> {
    let reply = "";
    for await (const part of model.stream({ system: SYSTEM, messages: [new HumanMessage("Say OK.")] })) {
      if ("text" in part) reply += part.text;
    }
    if (!reply.trim()) throw new Error("the stream held no text");
  }

  async function toolUse(): Promise<void> {
    const messages = [new HumanMessage('Call the ping tool with the word "ok".')];
    const { toolCalls } = await model.complete({ system: SYSTEM, messages, tools: [PING] });
    if (toolCalls.length === 0) throw new Error("the model called no tool, so its research will be poorer");
  }

  const structured = (): Promise<unknown> =>
    askStructured(model, z.object({ ok: z.boolean() }), { name: "probe", system: SYSTEM, user: "Set ok to true." });

  const attempt = (kind: Probe["kind"], request: () => Promise<unknown>): Promise<Probe> =>
    request().then(
      () => ({ kind }),
      (error: unknown) => ({ kind, problem: messageOf(error) }),
    );
  // One at a time: a local server may have only one slot.
  return [
    await attempt("streaming", streaming),
    await attempt("tool use", toolUse),
    await attempt("structured output", structured),
  ];
}
