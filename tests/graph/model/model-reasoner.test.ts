import { describe, expect, test, vi } from "vitest";
import { ProviderError } from "../../../src/errors.js";
import { call, calls, checks, inTurn, labelOf, plans, search, testAgent } from "../../support/agent.js";
import { fakeAnthropic } from "../../support/fake-anthropic.js";
import { fakeOpenAi } from "../../support/fake-openai.js";
import { oneHop } from "../../support/one-hop.js";

const LEAVE = "How much leave do staff get?";
const PLAN = plans([LEAVE], search("paid leave"));
const ANSWER = { text: "Staff get 28 days [1]." };
const SMALL_TALK = calls(call("record_plan", { kind: "small_talk", question: "", subQuestions: [] }));

describe.each([
  { name: "Claude", serve: fakeAnthropic, length: "max_tokens", refusal: "refusal" },
  { name: "an OpenAI-compatible server", serve: fakeOpenAi, length: "length", refusal: "content_filter" },
])("on $name", ({ serve, length, refusal }) => {
  test("a one-hop question takes three model calls", async () => {
    const { ask, fake } = await testAgent({ serve, script: [PLAN, checks([true]), ANSWER] });
    const { trace, ...reply } = await ask(LEAVE);

    expect(reply).toMatchObject({
      outcome: "answered",
      answer: "Staff get 28 days [1].",
      citations: [{ n: 1, title: "Leave", quote: "Staff get 28 days of paid leave a year.", context: 0 }],
    });
    expect(trace.modelCalls.map(({ step, status }) => `${step} ${status}`)).toEqual([
      "plan ok",
      "check ok",
      "answer ok",
    ]);
    expect(trace.modelCalls.every((each) => each.inputTokens > 0 && each.outputTokens > 0)).toBe(true);
    expect(fake.requests).toHaveLength(3);
  });

  test("a three-hop question streams, in seven calls, with thinking replayed and never shown", async () => {
    const subQuestions = ["Who leads Project Heron?", "Which office do they work from?", "When does it open?"];
    const script = inTurn(
      plans(subQuestions, search("billing system")),
      checks([true, "Which office does Mira Voss work from?", "When does it open?"]),
      ({ text }) => calls(call("follow_links", { passageIds: [labelOf(text, "Project Heron")], query: "Mira Voss" })),
      checks([true, true, "When does the Quayside Office open?"]),
      calls(search("Quayside Office doors"), search("opening hours")),
      ({ text }) => checks([true, true, true], { passageIds: [labelOf(text, "Quayside Office")] }),
      ({ text }) => ({
        thinking: "A private thought.",
        text:
          `The doors open at 7 am [${labelOf(text, "Quayside Office")}]. Mira Voss leads the project ` +
          `[${labelOf(text, "Project Heron")}] and works from Quayside [${labelOf(text, "Mira Voss")}].`,
      }),
    );
    const { ask, fake } = await testAgent({ serve, script });
    const { answer, citations, events, trace } = await ask("When does the office of Heron's leader open?");

    expect(answer).toBe("The doors open at 7 am [1]. Mira Voss leads the project [2] and works from Quayside [3].");
    expect(citations.map(({ quote }) => quote)).toEqual([
      "Its doors open at 7 am.",
      "Mira Voss leads Project Heron.",
      "She works from the Quayside Office.",
    ]);
    const tokens = events.flatMap((event) => (event.event === "token" ? event.data.text : []));
    expect(tokens.length).toBeGreaterThan(10);
    expect(tokens.join("")).toBe(answer);
    expect(events.flatMap((event) => (event.event === "step" ? event.data.step : [])).join(" ")).toBe(
      "plan research check research check research research check answer",
    );
    expect(trace).toMatchObject({ subQuestions, missing: [], modelCalls: { length: 7 }, toolCalls: { length: 4 } });
    expect(trace.contexts[0]?.title).toBe("Quayside Office");
    expect(fake.refused).toEqual([]);
  });

  test("an insufficient check leads to a second search, and the model is told the gap", async () => {
    const script = [plans([LEAVE], search("vacation")), checks(["What is the holiday allowance?"])];
    const { ask, fake } = await testAgent({
      serve,
      script: [...script, calls(search("leave")), checks([true]), ANSWER],
    });
    const { outcome, trace } = await ask(LEAVE);

    expect(outcome).toBe("answered");
    expect(trace.toolCalls).toMatchObject([
      { args: { query: "vacation" }, results: 0 },
      { args: { query: "leave" }, results: 1 },
    ]);
    expect(fake.requests[2]?.text).toMatch(/Nothing was found[\s\S]*Missing: What is the holiday allowance\?/);
  });

  test("a tool's error goes back to the model as a result", async () => {
    const wrong = [search("vacation"), call("read", { passageId: 999 }), call("delete", {}), call("search", { q: 1 })];
    const script = [plans([LEAVE], ...wrong), checks([LEAVE]), calls(search("leave")), checks([true]), ANSWER];
    const { ask, fake } = await testAgent({ serve, script });
    const { outcome, trace } = await ask(LEAVE);

    expect(outcome).toBe("answered");
    expect(fake.requests[2]?.text).toMatch(/Error: No passage has the id 999[\s\S]*Error: No such tool[\s\S]*at query/);
    const failed = trace.toolCalls.filter(({ status }) => status === "error");
    expect(failed.map(({ name, invalid }) => `${name} ${invalid ?? false}`).sort()).toEqual([
      "delete true",
      "read false",
      "search true",
    ]);
  });

  test("a 429 and a 529 are waited out, and recorded", async () => {
    const script = [{ status: 429, retryAfter: 0 }, PLAN, checks([true]), { status: 529, retryAfter: 0 }, ANSWER];
    const { outcome, trace } = await (await testAgent({ serve, script })).ask(LEAVE);
    expect(outcome).toBe("answered");
    expect(trace.modelCalls.map(({ status }) => status)).toEqual(["error", "ok", "ok", "error", "ok"]);
  });

  test("a provider that stays down fails the turn, and no other engine steps in", async () => {
    const { ask, fake } = await testAgent({ serve, script: () => ({ status: 529, retryAfter: 0 }) });
    await expect(ask(LEAVE)).rejects.toMatchObject({ name: "ProviderError", status: 529 });
    expect(fake.requests).toHaveLength(3);
  });

  test("a stream cut midway fails the turn, whose trace is kept", async () => {
    const script = [PLAN, checks([true]), { text: "Staff get twenty", cut: true, tokenDelayMs: 20 }];
    const { reply, capture } = (await testAgent({ serve, script })).start(LEAVE);
    await expect(reply).rejects.toBeInstanceOf(ProviderError);
    expect(capture.trace()).toMatchObject({
      contexts: [{ title: "Leave" }],
      modelCalls: [{ status: "ok" }, { status: "ok" }, { status: "error" }],
      firstTokenMs: expect.any(Number),
    });
  });

  test.each([
    ["planning", [{ hang: true }]],
    ["a later hop", [PLAN, checks([LEAVE]), { hang: true }]],
    ["the answer", [PLAN, checks([true]), { text: "Staff get", hang: true }]],
  ])("cancelling during %s cancels the model call", async (_when, script) => {
    const { start, fake } = await testAgent({ serve, script });
    const controller = new AbortController();
    const { reply, capture } = start(LEAVE, { signal: controller.signal });
    await vi.waitUntil(() => fake.unused.length === 0, 20_000);
    controller.abort(new Error("The visitor left."));

    await expect(reply).rejects.toBe(controller.signal.reason);
    await vi.waitUntil(() => fake.requests.at(-1)?.abandoned, 20_000);
    expect(capture.trace().modelCalls.at(-1)?.status).toBe("error");
    expect(fake.requests).toHaveLength(script.length);
  });

  test("an answer that hits the length limit says so, and is partial", async () => {
    const script = [PLAN, checks([true]), { text: "Staff get 28 days [1]. Also [", stop: length }];
    expect(await (await testAgent({ serve, script })).ask(LEAVE)).toMatchObject({
      outcome: "partial",
      answer: "Staff get 28 days [1]. Also\n\n*(The answer was cut short.)*",
    });
  });

  test("thinking that leaves no room for an answer is an error", async () => {
    const { ask } = await testAgent({ serve, script: [PLAN, checks([true]), { thinking: "Hmm", stop: length }] });
    await expect(ask(LEAVE)).rejects.toThrow("wrote no answer: it reached its length limit");
  });

  test("a refusal is an abstention", async () => {
    const { ask } = await testAgent({ serve, script: () => ({ stop: refusal }) });
    expect(await ask(LEAVE)).toMatchObject({ outcome: "abstained", answer: expect.stringContaining("can't help") });
  });

  test.each([
    ["answers from memory", { text: "It is 20 days." }],
    ["records a plan and makes no search", plans([LEAVE])],
    ["takes it for small talk", SMALL_TALK],
    ["garbles its plan", calls(call("record_plan", { kind: 7, subQuestions: "all" }))],
    ["is cut off in mid-call", { ...calls(search("pai")), stop: length }],
  ])("a question of fact is searched though the model %s", async (_how, first) => {
    const script = [first, checks(["Is leave paid?"]), { text: "No idea." }, checks([true]), ANSWER];
    const { ask, fake } = await testAgent({ serve, script });
    const { outcome, trace } = await ask(LEAVE);
    expect(trace.toolCalls.map(({ args }) => args.query)).toEqual([LEAVE, "Is leave paid?"]);
    expect(outcome).toBe("answered");
    expect(fake.requests[2]?.text).toContain("28 days");
  });
});

test.each(["Hello!", "How are you?", "¿Cómo estás?"])("%s gets no retrieval", async (message) => {
  const { ask } = await testAgent({ script: [SMALL_TALK, { text: "Hello! [1]" }] });
  expect(await ask(message)).toMatchObject({ outcome: "conversational", answer: "Hello!", trace: { toolCalls: [] } });
});

test("a follow-up is planned with the history, less its old markers", async () => {
  const { ask, fake } = await testAgent({ script: [plans(["When did Mira Voss join?"]), checks([true]), ANSWER] });
  const history = [
    { role: "user", content: "Who leads Project Heron?" },
    { role: "assistant", content: "Mira Voss leads it [1][2]." },
  ] as const;
  const { trace } = await ask("When did she join?", { history: [...history] });
  expect(fake.requests[0]?.text).toContain("Mira Voss leads it.");
  expect(trace.standaloneQuestion).toBe("When did Mira Voss join?");
});

test("an abstention keeps its evidence, but the writer sees only titles", async () => {
  const script = [PLAN, checks(["Is leave carried over?"], { worthContinuing: false }), { text: "Not found [1]." }];
  const { ask, fake } = await testAgent({ script });
  expect(await ask("Is leave carried over?")).toMatchObject({
    outcome: "abstained",
    answer: "Not found.",
    citations: [],
    trace: { contexts: [{ title: "Leave" }], missing: ["Is leave carried over?"] },
  });
  expect(fake.requests[2]?.text).toContain("<titles>\nLeave");
  expect(fake.requests[2]?.text).not.toContain("28 days");
});

test("a model content with no evidence is not believed", async () => {
  const script = [plans(["Why?"], search("zebra")), checks([true], { worthContinuing: false }), { text: "Not found." }];
  expect((await (await testAgent({ script })).ask("Why zebras?")).outcome).toBe("abstained");
});

test("a malformed check is repaired once", async () => {
  const script = [PLAN, { text: "Looks fine." }, checks([true]), ANSWER, PLAN, { text: "Fine." }, { text: "Fine!" }];
  const { ask } = await testAgent({ script });
  expect((await ask(LEAVE)).outcome).toBe("answered");
  await expect(ask(LEAVE)).rejects.toThrow("malformed");
});

test.each(["pause_turn", "model_context_window_exceeded"])("Claude's %s ends an answer as partial", async (stop) => {
  const { ask } = await testAgent({ script: [PLAN, checks([true]), { ...ANSWER, stop }] });
  expect((await ask(LEAVE)).outcome).toBe("partial");
});

test("each step's prefix is written to Claude's cache once, and read from then on", async () => {
  const { ask, agent } = await testAgent({ script: oneHop });
  const [first, second] = [await ask(LEAVE), await ask("Who leads Project Heron?")];
  const written = first.trace.modelCalls.map(({ cacheWriteTokens }) => cacheWriteTokens);
  expect(Math.min(...written)).toBeGreaterThan(0);
  expect(second.trace.modelCalls.map(({ cacheReadTokens }) => cacheReadTokens)).toEqual(written);
  expect(Object.keys(agent.promptVersions)).toEqual(["research", "check", "answer"]);
});

test("links out of the evidence are suggested as next hops", async () => {
  const script = [
    plans(["Who?"], search("billing")),
    checks(["Which office?"]),
    calls(search("desks")),
    checks([true]),
  ];
  const { ask, fake, retriever } = await testAgent({ script: [...script, ANSWER] });
  // One pass only, so that the linked page is not yet among the evidence.
  vi.spyOn(retriever, "searchChains").mockImplementation(retriever.search);
  await ask("Where does Heron's leader work?");
  expect(fake.requests[2]?.text).toMatch(/<next_hops>[^<]*passage \d+: Mira Voss/);
});

describe("on a weak OpenAI-compatible server", () => {
  const serve = fakeOpenAi;

  test("arguments that are not JSON come back as an error, and null ones are left out", async () => {
    const first = calls(call("search", '{"query": '), call("search", { query: "vacation", filter: null }));
    const { ask, fake } = await testAgent({ serve, script: [first, checks([LEAVE]), PLAN, checks([true]), ANSWER] });
    const { trace } = await ask(LEAVE);
    expect(trace.toolCalls.filter(({ status }) => status === "ok")).toHaveLength(2);
    expect(fake.requests[2]?.text).toContain("Error: Received tool input did not match");
  });

  test("with no tool support, calls are asked for as text", async () => {
    const written = { text: '<tool_call>{"name": "search", "arguments": {"query": "paid {leave"}}</tool_call>' };
    const script = [{ status: 400, error: "tiny does not support tools" }, written, checks([true]), ANSWER];
    const { ask, fake } = await testAgent({ serve, script });
    expect((await ask(LEAVE)).trace.toolCalls).toMatchObject([{ args: { query: "paid {leave" }, status: "ok" }]);
    expect(fake.requests[1]).toMatchObject({ tools: [], system: expect.stringContaining('"name":"follow_links"') });
  });
});
