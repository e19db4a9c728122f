import { describe, expect, it, onTestFinished } from "vitest";
import { tokenLedger } from "../../../../src/store/counters.js";
import { pruneVerdicts } from "../../../../src/store/verdict-cache.js";
import { modelEvaluator, sample, testEvaluator } from "../../../support/evaluator.js";
import { approve, GOAL_MET } from "../../../support/fake-judge.js";
import { fakeOpenAi } from "../../../support/fake-openai.js";

const MET = { json: GOAL_MET };

describe("the verdict cache", () => {
  it("serves the same content and judge, in another process too, and nothing else", async () => {
    const { evaluate, fake, database } = await modelEvaluator(approve);
    const odd = sample({ answer: "Refunds\0 take a month \ud800." });
    const first = await evaluate(odd);
    expect(await (await testEvaluator(fake.env, { database })).evaluate(odd)).toEqual(first);
    expect(first.faithfulness?.status).toBe("scored");
    expect(fake.requests).toHaveLength(2);

    await evaluate(sample());
    await evaluate(sample(), { fresh: true });
    await (await testEvaluator({ ...fake.env, PLUMBLINE_JUDGE_MODEL: "another" }, { database })).evaluate(sample());
    expect(fake.requests).toHaveLength(8);
  });

  it("keeps no failure", async () => {
    const { score } = await modelEvaluator([{ status: 400 }, MET]);
    expect((await score("goal_accuracy")).status).toBe("failed");
    expect((await score("goal_accuracy")).value).toBe(1);
  });

  it("is pruned by age, or whole", async () => {
    const { score, fake, database } = await modelEvaluator(approve);
    await score("goal_accuracy");
    await pruneVerdicts(database.db, Date.now() - 3_600_000);
    await score("goal_accuracy");
    expect(fake.requests).toHaveLength(1);
    await pruneVerdicts(database.db);
    await score("goal_accuracy");
    expect(fake.requests).toHaveLength(2);
  });
});

it("hands over to the local judge once the day's tokens are spent, and says so", async () => {
  const { evaluate, fake, judge, database } = await modelEvaluator(approve, { PLUMBLINE_JUDGE_DAILY_TOKENS: "100" });
  expect((await evaluate(sample())).faithfulness?.judge).toBe(judge);
  expect(await tokenLedger(database.db, "judge").today()).toBeGreaterThan(100);
  const { faithfulness, tool_call_f1 } = await evaluate(sample({ question: "And refunds?", referenceToolCalls: [] }));
  expect(faithfulness).toMatchObject({ value: 1, judge: "local", reason: expect.stringContaining("budget is spent") });
  expect(tool_call_f1?.reason).not.toContain("budget");
  expect(fake.requests).toHaveLength(2);
});

describe("a failing provider", () => {
  it("is tried again no sooner than its retry-after", async () => {
    const times: number[] = [];
    const { score } = await modelEvaluator(() => (times.push(Date.now()) === 1 ? { status: 429, retryAfter: 2 } : MET));
    expect((await score("goal_accuracy")).value).toBe(1);
    expect(times[1]! - times[0]!).toBeGreaterThanOrEqual(2000);
  });

  it("is left alone, by all samples, during a long retry-after", async () => {
    const { score, fake } = await modelEvaluator([{ status: 429, retryAfter: 3600 }]);
    const failed = { status: "failed", reason: expect.stringContaining("no more requests") };
    expect(await score("goal_accuracy")).toMatchObject(failed);
    expect(await score("faithfulness")).toMatchObject(failed);
    expect(fake.requests).toHaveLength(1);
  });

  it.each([
    [{ status: 529 }, 3],
    [{ hang: true }, 3],
    [{ status: 401 }, 1],
    [{ text: "No.", stop: "refusal" }, 1],
  ])("that replies %o fails the score after %d requests", async (reply, requests) => {
    const { score, fake, judge } = await modelEvaluator(() => reply, { PLUMBLINE_JUDGE_TIMEOUT_SECONDS: "2" });
    expect(await score("goal_accuracy")).toEqual({
      status: "failed",
      judge,
      reason: expect.stringMatching(/^anthropic/),
    });
    expect(fake.requests).toHaveLength(requests);
  });

  it("is abandoned on abort", async () => {
    const stop = new AbortController();
    const { evaluate, fake } = await modelEvaluator(() => {
      stop.abort(new Error("stopped"));
      return { hang: true };
    });
    await expect(evaluate(sample(), { signal: stop.signal })).rejects.toThrow("stopped");
    await expect.poll(() => fake.requests.every(({ abandoned }) => abandoned), { timeout: 20_000 }).toBe(true);
  });
});

it("judges through an OpenAI-compatible server", async () => {
  const fake = await fakeOpenAi(approve);
  onTestFinished(() => fake.close());
  const { score } = await testEvaluator({ ...fake.env, PLUMBLINE_JUDGE: "openai", PLUMBLINE_JUDGE_MODEL: "small" });
  expect(await score("faithfulness")).toMatchObject({ value: 1, judge: "openai:small" });
});
