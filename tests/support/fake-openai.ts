import { randomUUID } from "node:crypto";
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

const MODEL = "fake-model";

/** Chat Completions on loopback. Like a local server it wants no key, and a model's thinking comes in its text. */
export async function fakeOpenAi(script: Script, options: FakeOptions = {}) {
  const fake = await serveFake(chatCompletions, script, options);
  const baseUrl = `${fake.url}/v1`;
  return {
    ...fake,
    settings: { provider: "openai", model: MODEL, baseUrl } as const,
    env: { PLUMBLINE_ENGINE: "openai", PLUMBLINE_MODEL: MODEL, OPENAI_BASE_URL: baseUrl },
  };
}

const json = z.record(z.string(), z.unknown());
const name = z.string().regex(/^[\w-]{1,64}$/);
const toolCall = z.strictObject({
  id: z.string(),
  type: z.literal("function"),
  function: z.strictObject({ name: z.string(), arguments: z.string() }),
});
const message = z.discriminatedUnion("role", [
  z.strictObject({ role: z.enum(["system", "user"]), content: z.string() }),
  z.strictObject({
    role: z.literal("assistant"),
    content: z.string().nullish(),
    tool_calls: z.array(toolCall).min(1).optional(),
  }),
  z.strictObject({ role: z.literal("tool"), content: z.string(), tool_call_id: z.string() }),
]);
const tool = z.strictObject({
  type: z.literal("function"),
  function: z.strictObject({ name, description: z.string(), parameters: json }),
});

/** Strict, so sampling parameters are refused, as reasoning models refuse them. */
const bodySchema = z.strictObject({
  model: z.string(),
  messages: z.array(message).min(1),
  stream: z.boolean().optional(),
  stream_options: z.strictObject({ include_usage: z.boolean() }).optional(),
  max_tokens: z.int().positive().optional(),
  reasoning_effort: z.string().optional(),
  tools: z.array(tool).min(1).optional(),
  tool_choice: z.enum(["auto", "none"], "this server cannot force a tool").optional(),
  response_format: z
    .strictObject({
      type: z.literal("json_schema"),
      json_schema: z.strictObject({ name, schema: json, strict: z.boolean().optional() }),
    })
    .optional(),
});
type Body = z.infer<typeof bodySchema>;

function check({ messages, response_format }: Body) {
  let awaited = new Set<string>();
  for (const each of messages) {
    const paired = each.role === "tool" ? awaited.delete(each.tool_call_id) : awaited.size === 0;
    if (!paired) throw new Refusal("each of an assistant's tool_calls needs one tool message, straight after it");
    if (each.role === "assistant") awaited = new Set(each.tool_calls?.map((call) => call.id));
  }
  if (awaited.size > 0) throw new Refusal("the last tool_calls have no tool messages");

  const { schema, strict } = response_format?.json_schema ?? {};
  for (const node of schema && strict ? subschemas(schema) : []) {
    const optional = Object.keys(node.properties ?? {}).some((key) => !(node.required as string[])?.includes(key));
    if (node.type === "object" && (optional || node.additionalProperties !== false)) {
      throw new Refusal("Invalid schema: in strict mode, objects require all their properties and allow no others");
    }
  }
}

function completionOf(reply: FakeReply, { body, system, text }: FakeRequest<Body>) {
  const content = (reply.thinking ? `<think>${reply.thinking}</think>\n` : "") + (reply.text ?? "");
  const tool_calls = reply.toolCalls?.map(({ name, args }, index) => ({
    index,
    id: `call_${randomUUID().slice(0, 8)}`,
    type: "function",
    function: { name, arguments: typeof args === "string" ? args : JSON.stringify(args) },
  }));
  const [prompt_tokens, completion_tokens] = [countTokens(body.tools, system, text), countTokens(content, tool_calls)];
  return {
    identity: { id: `chatcmpl-${randomUUID()}`, created: Math.floor(Date.now() / 1000), model: body.model },
    message: { role: "assistant", content: content || null, tool_calls },
    finish_reason: reply.stop ?? (tool_calls?.length ? "tool_calls" : "stop"),
    usage: { prompt_tokens, completion_tokens, total_tokens: prompt_tokens + completion_tokens },
  };
}

const event = (data: object) => `data: ${JSON.stringify(data)}\n\n`;

const chatCompletions: Protocol<Body> = {
  path: "/v1/chat/completions",
  read(given) {
    const body = bodySchema.parse(given);
    check(body);
    const textOf = (system: boolean) =>
      body.messages.flatMap(({ role, content }) => ((role === "system") === system && content) || []).join("\n");
    return {
      body,
      system: textOf(true),
      text: textOf(false),
      tools: body.tools?.map((each) => each.function.name) ?? [],
      schema: body.response_format?.json_schema.schema,
      stream: body.stream ?? false,
    };
  },
  whole(reply, request) {
    const { identity, usage, ...choice } = completionOf(reply, request);
    return { ...identity, object: "chat.completion", choices: [{ index: 0, ...choice }], usage };
  },
  events(reply, request) {
    const { identity, usage, message, finish_reason } = completionOf(reply, request);
    const chunk = (fields: object) => event({ ...identity, object: "chat.completion.chunk", ...fields });
    const delta = (delta: object, reason?: string) =>
      chunk({ choices: [{ index: 0, delta, finish_reason: reason ?? null }] });
    return {
      content: [
        delta({ role: "assistant", content: "" }),
        ...tokensOf(message.content ?? "").map((content) => delta({ content })),
        ...(message.tool_calls ?? []).map((call) => delta({ tool_calls: [call] })),
      ],
      closing: [
        delta({}, finish_reason),
        request.body.stream_options?.include_usage ? chunk({ choices: [], usage }) : "",
        "data: [DONE]\n\n",
      ],
      failure: event({ error: { type: "server_error", message: "The server failed" } }),
    };
  },
  error: (status, message) => ({ error: { type: status < 500 ? "invalid_request_error" : "server_error", message } }),
};
