import { expect, onTestFinished, test, vi } from "vitest";
import { calls, checks, plans, search, testAgent } from "../support/agent.js";
import type { FakeRequest } from "../support/fake-model.js";

const GAP = "What does Project Heron cost?";
const TWO = ["Who leads Project Heron?", GAP];
const PLAN = plans(TWO, search("Project Heron"));
const HALF = { text: "Mira Voss leads it [1]. I could not find its cost." };

/** A model that is never satisfied. */
function insatiable({ tools, schema, text }: FakeRequest) {
  if (tools.length > 0) return text.includes("Missing:") ? calls(search(`cost ${text.length}`)) : PLAN;
  return schema ? checks([true, GAP]) : HALF;
}

test.each([1, 2, 20])("a budget of %i hops ends in a partial answer that names the gap", async (hops) => {
  const env = { PLUMBLINE_MAX_HOPS: `${hops}`, PLUMBLINE_MAX_TOOL_CALLS: "100" };
  const { ask, fake } = await testAgent({ script: insatiable, env });
  expect(await ask(TWO.join(" "))).toMatchObject({
    outcome: "partial",
    trace: { exhausted: "hops", missing: [GAP], modelCalls: { length: 1 + 2 * hops } },
  });
  expect(fake.requests.at(-1)?.text).toMatch(/Missing: What does Project Heron cost\?[\s\S]*stopped at its limit/);
});

test("calls past the budget are not run", async () => {
  const script = [PLAN, checks([true, GAP]), calls(...["a", "b", "c", "d"].map(search)), checks([true, GAP]), HALF];
  const { ask } = await testAgent({ script, env: { PLUMBLINE_MAX_TOOL_CALLS: "3" } });
  const { outcome, trace } = await ask(TWO.join(" "));
  expect({ outcome, exhausted: trace.exhausted }).toEqual({ outcome: "partial", exhausted: "tool_calls" });
  expect(trace.toolCalls.map(({ args }) => args.query)).toEqual(["Project Heron", "a", "b"]);
});

test("the context budget cuts the least of the evidence, and says what it cut", async () => {
  const documents = [1, 2, 3, 4, 5].map((n) => ({
    title: `Note ${n}`,
    text: `Budget item ${n}. ${"word ".repeat(70)}`,
  }));
  const script = [plans(["Budget?"], search("budget item")), checks([true]), { text: "It is an item [1]." }];
  const { ask, fake, logged } = await testAgent({ script, documents, env: { PLUMBLINE_CONTEXT_TOKENS: "200" } });
  const { contexts, dropped } = (await ask("What is the budget?")).trace;

  expect(contexts).toHaveLength(2);
  expect(dropped.length).toBeGreaterThan(0);
  expect(logged).toMatchObject([{ cut: dropped.map(({ id, documentId }) => ({ id, documentId })) }]);
  for (const { text } of fake.requests.slice(1)) expect(text.match(/<passage /g)).toHaveLength(2);
});

test("the time budget ends a hop in mid-call, and what was found is still used", async () => {
  const script = [PLAN, checks([true, GAP]), { hang: true }, HALF];
  const { ask, fake } = await testAgent({ script, env: { PLUMBLINE_RESEARCH_SECONDS: "3600" } });
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  const turn = ask(TWO.join(" "));
  await vi.waitUntil(() => fake.requests.length === 3, 30_000);
  // The hour's timer is fired by hand, so that the test does not race a clock.
  const [timeIsUp] = timers.mock.calls.findLast(([, delay = 0]) => delay > 3_000_000 && delay < 3_600_000)!;
  timeIsUp();

  expect(await turn).toMatchObject({ outcome: "partial", trace: { exhausted: "time" } });
  await vi.waitUntil(() => fake.requests[2]?.abandoned, 20_000);
});

test("a search that hangs ends in an abstention when the time is up", async () => {
  const { ask, retriever } = await testAgent({ env: { PLUMBLINE_RESEARCH_SECONDS: "1" } });
  vi.spyOn(retriever, "searchChains").mockReturnValue(new Promise(() => {}));
  expect(await ask("Who leads Project Heron?")).toMatchObject({
    outcome: "abstained",
    trace: { exhausted: "time", toolCalls: expect.arrayContaining([expect.objectContaining({ status: "error" })]) },
  });
});
