import { z } from "zod";
import { type AnsweredTurn, replyOf } from "../chat/chat.js";
import type { ChatRequest, Citation, Message, Reply } from "../contract/chat.js";
import { DEFAULT_COLLECTION } from "../contract/scope.js";
import { tokensOf } from "../contract/tokens.js";
import { UsageError } from "../errors.js";

export const MODEL = "plumbline";
const SOURCES_HEADING = "\n\n**Sources**\n\n";

const part = z.object({ type: z.literal("text", "only text parts are supported"), text: z.string() });

/** Sampling parameters, tools and the like are accepted and ignored, since front ends send them unasked. */
export const completionRequestSchema = z.object({
  model: z
    .string()
    .max(200)
    .default(MODEL)
    .describe("plumbline/NAME picks a collection; anything else, the default one"),
  messages: z
    .array(
      z.object({ role: z.string(), content: z.union([z.string(), z.array(part)], "only text is supported").nullish() }),
    )
    .min(1),
  stream: z.boolean().nullish(),
  stream_options: z.object({ include_usage: z.boolean().optional() }).nullish(),
});

export function modelId(collection: string): string {
  return collection === DEFAULT_COLLECTION ? MODEL : `${MODEL}/${collection}`;
}

/** System messages are dropped: a visitor does not get to instruct the agent. */
export function chatRequestOf({ model, messages }: z.infer<typeof completionRequestSchema>): ChatRequest {
  const said = messages.flatMap(({ role, content }): Message[] => {
    const text = typeof content === "string" ? content : (content ?? []).map((piece) => piece.text).join("\n");
    if (role === "assistant") return [{ role, content: text.split(SOURCES_HEADING)[0] ?? "" }];
    return role === "user" ? [{ role, content: text }] : [];
  });
  const last = said.pop();
  if (last?.role !== "user") throw new UsageError("messages: the last message must be the user's");
  const collection = model.startsWith(`${MODEL}/`) ? model.slice(MODEL.length + 1) : undefined;
  return { message: last.content, history: said, collection };
}

/** These clients know nothing of citations, so the sources follow the answer as text. */
export function sourcesOf({ citations }: AnsweredTurn): string {
  return citations.length > 0 ? SOURCES_HEADING + citations.map(sourceLine).join("\n") : "";
}

function sourceLine({ n, title, documentId, page, url }: Citation): string {
  const name = (title || documentId).replace(/\s+/g, " ").replace(/[\\`*_[\]<>!]/g, "\\$&");
  const link = url && /^https?:\/\/[^\s<>]+$/i.test(url) ? `[${name}](<${url}>)` : name;
  return `- [${n}] ${link}${page ? `, page ${page}` : ""}`;
}

export function usageOf(turn: AnsweredTurn): object {
  const { input, output } = tokensOf(turn);
  return { prompt_tokens: input, completion_tokens: output, total_tokens: input + output };
}

export function completionOf(turn: AnsweredTurn): {
  object: string;
  choices: object[];
  usage: object;
  plumbline: Reply;
} {
  const message = { role: "assistant", content: turn.answer + sourcesOf(turn), refusal: null };
  return {
    object: "chat.completion",
    choices: [{ index: 0, message, finish_reason: "stop" }],
    usage: usageOf(turn),
    plumbline: replyOf(turn),
  };
}
