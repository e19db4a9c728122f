import { AIMessage, HumanMessage, ToolMessage } from "@langchain/core/messages";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { ProviderError } from "../../src/errors.js";
import { type ChatModel, loadChatModel, type ModelOptions } from "../../src/providers/chat-model.js";
import { probeChatModel } from "../../src/providers/probe.js";
import { askStructured, MalformedReplyError, ModelRefusalError } from "../../src/providers/structured.js";
import { fakeAnthropic, type Script } from "../support/fake-anthropic.js";
import { fakeOpenAi } from "../support/fake-openai.js";

const HELLO = { system: "Be brief.", messages: [new HumanMessage("Hello")] };
const PROMPT = { name: "count", system: "Count.", user: "How many?" };
const countSchema = z.object({ count: z.number().int().min(1).max(9), unit: z.string().optional() });

async function start(serve: typeof fakeAnthropic | typeof fakeOpenAi, script: Script, options?: ModelOptions) {
  const fake = await serve(script);
  onTestFinished(fake.close);
  return { fake, model: await loadChatModel(fake.settings, options) };
}

async function streamed(model: ChatModel, heard: string[] = []) {
  for await (const part of model.stream(HELLO)) heard.push("text" in part ? part.text : `<${part.stop}>`);
  return heard.join("");
}

afterEach(() => vi.unstubAllEnvs());

describe.each([
  { name: "Claude", serve: fakeAnthropic, length: "max_tokens", refusal: "refusal" },
  { name: "an OpenAI-compatible server", serve: fakeOpenAi, length: "length", refusal: "content_filter" },
])("$name", ({ serve, length, refusal }) => {
  test("keeps thinking out of the text, streamed or not", async () => {
    const { model } = await start(serve, () => ({ thinking: "They greet me.", text: "Good morning." }));
    expect((await model.complete(HELLO)).text.trim()).toBe("Good morning.");
    expect((await streamed(model)).trim()).toBe("Good morning.<done>");
  });

  test("tries again after a 429 and a 529", async () => {
    const { fake, model } = await start(serve, [{ status: 429, retryAfter: 0 }, { status: 529 }, { text: "At last." }]);
    expect(await streamed(model)).toBe("At last.<done>");
    expect(fake.requests).toHaveLength(3);
  });

  test("leaves the waiting to a caller that wants no retries", async () => {
    const { fake, model } = await start(serve, [{ status: 429, retryAfter: 7 }], { retries: 0 });
    await expect(model.complete(HELLO)).rejects.toMatchObject({ status: 429, retryable: true, retryAfterMs: 7000 });
    expect(fake.requests).toHaveLength(1);
  });

  test("does not keep a user waiting for a long retry-after", async () => {
    const { model } = await start(serve, [{ status: 429, retryAfter: 600 }]);
    await expect(model.complete(HELLO)).rejects.toMatchObject({ retryAfterMs: 600_000 });
  });

  test("names the setting to check on a 401, and does not try again", async () => {
    const { fake, model } = await start(serve, [{ status: 401 }]);
    await expect(model.complete(HELLO)).rejects.toThrow(/Check (ANTHROPIC|OPENAI)_API_KEY/);
    expect(fake.requests).toHaveLength(1);
  });

  test("says why a server cannot be reached", async () => {
    const { fake, model } = await start(serve, [], { retries: 0 });
    await fake.close();
    await expect(model.complete(HELLO)).rejects.toThrow(/ECONNREFUSED/);
  });

  test.each([true, "close", "error"] as const)("fails, and repeats nothing, when a stream is cut (%s)", async (cut) => {
    const { fake, model } = await start(serve, [{ text: "Half of what was to be said", cut, tokenDelayMs: 20 }]);
    const heard: string[] = [];
    await expect(streamed(model, heard)).rejects.toBeInstanceOf(ProviderError);
    expect(heard.join("")).toMatch(/^Half of[^H]*$/);
    expect(fake.requests).toHaveLength(1);
  });

  test("tries a stream again that was cut before it said anything", async () => {
    const { model } = await start(serve, [{ cut: "close" }, { text: "Whole." }]);
    expect(await streamed(model)).toBe("Whole.<done>");
  });

  test("gives up on a silent server, mid-stream too", async () => {
    const { model } = await start(serve, () => ({ text: "Then nothing", hang: true }), { timeoutMs: 300, retries: 0 });
    await expect(model.complete(HELLO)).rejects.toThrow("no reply in 0.3 s");
    await expect(streamed(model)).rejects.toThrow("no reply in 0.3 s");
  });

  test("closes the connection on abort, and rejects with the caller's reason", async () => {
    const { fake, model } = await start(serve, [{ hang: true }]);
    const controller = new AbortController();
    const call = model.complete(HELLO, { signal: controller.signal });
    await vi.waitUntil(() => fake.requests.length > 0, 20_000);
    controller.abort(new Error("left"));
    await expect(call).rejects.toBe(controller.signal.reason);
    await vi.waitUntil(() => fake.requests[0]?.abandoned, 20_000);
  });

  test("takes no address, credential or header from the environment", async () => {
    for (const name of ["ANTHROPIC_AUTH_TOKEN", "OPENAI_API_KEY", "OPENAI_ORGANIZATION", "OPENAI_PROJECT_ID"]) {
      vi.stubEnv(name, "stray");
    }
    for (const name of ["ANTHROPIC_CUSTOM_HEADERS", "OPENAI_CUSTOM_HEADERS"]) vi.stubEnv(name, "X-Gateway: stray");
    const { fake, model } = await start(serve, [{ text: "Hello." }]);
    await model.complete(HELLO);
    expect(JSON.stringify(fake.requests[0]?.headers)).not.toMatch(/stray|x-gateway/);
  });

  test("the fake refuses a tool result that answers no call", async () => {
    const { model } = await start(serve, [{ text: "Hello." }]);
    const messages = [...HELLO.messages, new AIMessage("Hi"), new ToolMessage({ tool_call_id: "lost", content: "1" })];
    await expect(model.complete({ ...HELLO, messages })).rejects.toMatchObject({ status: 400, retryable: false });
  });

  describe("structured output", () => {
    test("sends a schema that the service supports, and no tool", async () => {
      const { fake, model } = await start(serve, [{ text: 'Sure:\n```json\n{"count": 3}\n```' }]);
      expect((await askStructured(model, countSchema, PROMPT)).value).toEqual({ count: 3 });
      expect(fake.requests).toMatchObject([{ tools: [], schema: { required: ["count"] } }]);
    });

    test.each([
      [{ json: { count: 30 } }, "Too big"],
      [{ text: "three" }, "not valid JSON"],
      [{ text: "" }, "not valid JSON"],
      [{ text: '{"count": ', stop: length }, "length limit"],
    ])("repairs %j, and counts both calls' tokens", async (bad, problem) => {
      const { fake, model } = await start(serve, [bad, { json: { count: 3 } }, { json: { count: 3 } }]);
      const repaired = await askStructured(model, countSchema, PROMPT);
      const direct = await askStructured(model, countSchema, PROMPT);
      expect(repaired.value).toEqual({ count: 3 });
      expect(fake.requests[1]?.text).toContain(problem);
      expect(repaired.usage.inputTokens).toBeGreaterThan(2 * direct.usage.inputTokens);
    });

    test("repairs only once", async () => {
      const { fake, model } = await start(serve, () => ({ text: "three" }));
      await expect(askStructured(model, countSchema, PROMPT)).rejects.toBeInstanceOf(MalformedReplyError);
      expect(fake.requests).toHaveLength(2);
    });

    test("does not argue with a refusal", async () => {
      const { model } = await start(serve, [{ stop: refusal }]);
      await expect(askStructured(model, countSchema, PROMPT)).rejects.toBeInstanceOf(ModelRefusalError);
    });
  });

  test("the probe reports on each kind of request", async () => {
    const { fake } = await start(serve, [{ text: "OK" }, { text: "ping ok" }, { json: { ok: true } }]);
    expect(await probeChatModel(fake.settings)).toEqual([
      { kind: "streaming" },
      { kind: "tool use", problem: expect.stringContaining("called no tool") },
      { kind: "structured output" },
    ]);
  });
});

test.each([
  ["claude-sonnet-5-5", undefined, { effort: "medium" }],
  ["claude-sonnet-5-5", "low", { effort: "low" }],
  ["claude-haiku-4-5", undefined, undefined],
] as const)("%s with an effort of %s is sent %j", async (id, effort, sent) => {
  const { fake } = await start(fakeAnthropic, [{ text: "Hello." }]);
  await (await loadChatModel({ ...fake.settings, model: id }, { effort })).complete(HELLO);
  expect(fake.requests[0]?.body.output_config).toEqual(sent);
});

test("a server that takes no schema is asked for JSON in words, from then on", async () => {
  const { fake, model } = await start(fakeOpenAi, ({ schema }) =>
    schema ? { status: 400, error: "response_format is not supported" } : { json: { count: 3 } },
  );
  await askStructured(model, countSchema, PROMPT);
  expect((await askStructured(model, countSchema, PROMPT)).value).toEqual({ count: 3 });
  expect(fake.requests.map(({ schema }) => Boolean(schema))).toEqual([true, false, false]);
  expect(fake.requests[2]?.system).toContain('"count"');
});

test.each([
  ["a sampling parameter", { temperature: 0 }],
  ["a forced tool", { tool_choice: { type: "any" } }],
  ["thinking turned off", { thinking: { type: "disabled" } }],
  ["an open schema", { output_config: { format: { type: "json_schema", schema: { type: "object" } } } }],
  ["a bound in a schema", { output_config: { format: { type: "json_schema", schema: { maximum: 1 } } } }],
  ["empty text", { messages: [{ role: "user", content: " " }] }],
])("the fake Claude refuses %s", async (_what, change) => {
  const { fake } = await start(fakeAnthropic, () => ({ text: "Hello." }));
  const post = (fields: object) =>
    fetch(`${fake.url}/v1/messages`, {
      method: "POST",
      headers: { "x-api-key": "fake-anthropic-key", "anthropic-version": "2023-06-01" },
      body: JSON.stringify({ model: "m", max_tokens: 9, messages: [{ role: "user", content: "Hi" }], ...fields }),
    });
  expect([(await post({})).status, (await post(change)).status]).toEqual([200, 400]);
});
