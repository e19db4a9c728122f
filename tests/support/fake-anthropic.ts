import { createHash, randomUUID } from "node:crypto";
import { z } from "zod";
import {
  countTokens,
  type FakeOptions,
  type FakeReply,
  type FakeRequest,
  type Protocol,
  Refusal,
  type Script,
  serveFake,
  subschemas,
  tokensOf,
} from "./fake-model.js";

export type { FakeReply, FakeRequest, Script } from "./fake-model.js";

const API_KEY = "fake-anthropic-key";
const MODEL = "claude-sonnet-5-5";

/** Anthropic's Messages API on loopback, as strict as it is with the default model. */
export async function fakeAnthropic(script: Script, options: FakeOptions = {}) {
  const fake = await serveFake(messagesApi(), script, options);
  return {
    ...fake,
    settings: { provider: "anthropic", model: MODEL, apiKey: API_KEY, baseUrl: fake.url } as const,
    env: { ANTHROPIC_API_KEY: API_KEY, ANTHROPIC_BASE_URL: fake.url },
  };
}

const json = z.record(z.string(), z.unknown());
const name = z.string().regex(/^[\w-]{1,128}$/);
const words = z.string().regex(/\S/, "text content blocks must contain non-whitespace text");
const cache_control = z.strictObject({ type: z.literal("ephemeral"), ttl: z.enum(["5m", "1h"]).optional() }).optional();
const textBlock = z.strictObject({ type: z.literal("text"), text: words, cache_control });
const block = z.discriminatedUnion("type", [
  textBlock,
  z.strictObject({ type: z.literal("thinking"), thinking: z.string(), signature: z.string() }),
  z.strictObject({ type: z.literal("tool_use"), id: name, name, input: json }),
  z.strictObject({ type: z.literal("tool_result"), tool_use_id: name, content: z.string(), cache_control }),
]);
type Block = z.infer<typeof block>;
const blocksOf = <T extends z.ZodType>(kind: T) =>
  z.preprocess((given) => (typeof given === "string" ? [{ type: "text", text: given }] : given), z.array(kind).min(1));

/** Strict, so `temperature`, `top_p` and `top_k` are refused along with any other stray field. */
const bodySchema = z.strictObject({
  model: z.string(),
  max_tokens: z.int().min(0).max(128_000),
  stream: z.boolean().optional(),
  system: blocksOf(textBlock).optional(),
  messages: z.array(z.strictObject({ role: z.enum(["user", "assistant"]), content: blocksOf(block) })).min(1),
  tools: z
    .array(
      z.strictObject({ name, description: z.string(), input_schema: z.looseObject({ type: z.literal("object") }) }),
    )
    .optional(),
  tool_choice: z
    .looseObject({ type: z.enum(["auto", "none"], "this model cannot be forced to use a tool") })
    .optional(),
  thinking: z.looseObject({ type: z.enum(["adaptive", "between_tools"]) }).optional(),
  output_config: z
    .strictObject({
      effort: z.enum(["low", "medium", "high", "xhigh", "max"]).optional(),
      format: z.strictObject({ type: z.literal("json_schema"), schema: json }).optional(),
    })
    .optional(),
  cache_control,
});
type Body = z.infer<typeof bodySchema>;

const UNSUPPORTED = /^(?:minimum|maximum|exclusiveM.*|multipleOf|minLength|maxLength|maxItems|uniqueItems|oneOf|not)$/;

function checkSchema(schema: Record<string, unknown>) {
  for (const node of subschemas(schema)) {
    const keyword = Object.keys(node).find((key) => UNSUPPORTED.test(key)) ?? (Number(node.minItems) > 1 && "minItems");
    if (keyword) throw new Refusal(`output_config.format.schema: ${keyword} is not supported`);
    if (node.type === "object" && node.additionalProperties !== false) {
      throw new Refusal("output_config.format.schema: additionalProperties must be false");
    }
  }
}

/** A signature binds thinking to all that came before it, so an edited history is found out. */
function sign(thinking: string, { system, tools, messages }: Body, position = messages.length) {
  const prefix = JSON.stringify([thinking, system, tools, messages.slice(0, position)]);
  return createHash("sha256").update(prefix).digest("base64");
}

function checkConversation(body: Body) {
  const { messages } = body;
  if (messages.at(-1)?.role !== "user") throw new Refusal("this model does not support assistant prefill");
  let awaited: string[] = [];
  for (const [position, { content }] of messages.entries()) {
    const results = content.flatMap((part) => (part.type === "tool_result" ? part.tool_use_id : []));
    const leading = content.slice(0, results.length).every((part) => part.type === "tool_result");
    if (!leading || results.toSorted().join() !== awaited.toSorted().join()) {
      throw new Refusal(`messages.${position}: each tool_use needs one tool_result, at the start of the next message`);
    }
    awaited = content.flatMap((part) => (part.type === "tool_use" ? part.id : []));
    const [first] = content;
    const intact = first?.type === "thinking" && first.signature === sign(first.thinking, body, position);
    if (!intact && (first?.type === "thinking" || awaited.some((id) => id.startsWith("toolu_thought")))) {
      throw new Refusal(`messages.${position}: a thinking block is missing, or its signature is invalid`);
    }
  }
}

function contentOf({ thinking, text, toolCalls = [] }: FakeReply, body: Body): Block[] {
  const id = () => `toolu_${thinking ? "thought" : ""}${randomUUID().slice(0, 8)}`;
  return [
    ...(thinking ? [{ type: "thinking" as const, thinking, signature: sign(thinking, body) }] : []),
    ...(text ? [{ type: "text" as const, text }] : []),
    ...toolCalls.map((call) => ({ type: "tool_use" as const, id: id(), name: call.name, input: Object(call.args) })),
  ];
}

const event = (type: string, data: object = {}) => `event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`;

function blockEvents(part: Block, index: number) {
  const start = (empty: object) => event("content_block_start", { index, content_block: { ...part, ...empty } });
  const deltas = (type: string, field: string, whole: string) =>
    tokensOf(whole).map((token) => event("content_block_delta", { index, delta: { type, [field]: token } }));
  const stop = event("content_block_stop", { index });
  if (part.type === "text") return [start({ text: "" }), ...deltas("text_delta", "text", part.text), stop];
  if (part.type === "thinking") {
    const signed = event("content_block_delta", {
      index,
      delta: { type: "signature_delta", signature: part.signature },
    });
    const thought = deltas("thinking_delta", "thinking", part.thinking);
    return [start({ thinking: "", signature: "" }), ...thought, signed, stop];
  }
  const input = part.type === "tool_use" ? JSON.stringify(part.input) : "";
  return [start({ input: {} }), ...deltas("input_json_delta", "partial_json", input), stop];
}

const ERROR_TYPES: Record<number, string> = {
  400: "invalid_request_error",
  401: "authentication_error",
  404: "not_found_error",
  429: "rate_limit_error",
  529: "overloaded_error",
};

function messagesApi(): Protocol<Body> {
  const cached = new Set<string>();

  function whole(reply: FakeReply, { body, system, text }: FakeRequest<Body>) {
    const prefix = JSON.stringify(body.tools ?? "") + system;
    const marked = body.system?.some((part) => part.cache_control);
    const prefixTokens = (counted: boolean | undefined) => (counted ? countTokens(prefix) : 0);
    const usage = {
      input_tokens: countTokens(text) + prefixTokens(!marked),
      cache_read_input_tokens: prefixTokens(marked && cached.has(prefix)),
      cache_creation_input_tokens: prefixTokens(marked && !cached.has(prefix)),
      output_tokens: countTokens(reply.thinking, reply.text, reply.toolCalls),
    };
    if (marked) cached.add(prefix);
    const stop_reason = reply.stop ?? (reply.toolCalls?.length ? "tool_use" : "end_turn");
    const identity = { id: `msg_${randomUUID()}`, type: "message", role: "assistant", model: body.model };
    return { ...identity, content: contentOf(reply, body), stop_reason, stop_sequence: null, usage };
  }

  return {
    path: "/v1/messages",
    read(given, headers) {
      const key = headers["x-api-key"] ?? headers.authorization?.replace("Bearer ", "");
      if (key !== API_KEY) throw new Refusal("invalid API key", 401);
      if (!headers["anthropic-version"]) throw new Refusal("anthropic-version: header is required");
      const body = bodySchema.parse(given);
      const schema = body.output_config?.format?.schema;
      if (schema) checkSchema(schema);
      checkConversation(body);
      const textOf = (part: Block) =>
        part.type === "text" ? part.text : part.type === "tool_result" ? part.content : [];
      return {
        body,
        schema,
        system: (body.system ?? []).flatMap(textOf).join("\n"),
        text: body.messages.flatMap((message) => message.content.flatMap(textOf)).join("\n"),
        tools: body.tools?.map((tool) => tool.name) ?? [],
        stream: body.stream ?? false,
      };
    },
    whole,
    events(reply, request) {
      const { content, stop_reason, usage, ...message } = whole(reply, request);
      const opening = { ...message, content: [], stop_reason: null, usage: { ...usage, output_tokens: 1 } };
      const ending = { delta: { stop_reason, stop_sequence: null }, usage: { output_tokens: usage.output_tokens } };
      return {
        content: [event("message_start", { message: opening }), event("ping"), ...content.flatMap(blockEvents)],
        closing: [event("message_delta", ending), event("message_stop")],
        failure: event("error", { error: { type: "overloaded_error", message: "Overloaded" } }),
      };
    },
    error: (status, message) => ({ type: "error", error: { type: ERROR_TYPES[status] ?? "api_error", message } }),
  };
}
