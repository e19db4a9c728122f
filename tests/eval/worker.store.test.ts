import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { TurnRecord } from "../../src/contract/turn.js";
import { createWorker } from "../../src/eval/worker.js";
import { LEASE_MS } from "../../src/store/database.js";
import { testApp } from "../support/app.js";
import { fakeJudge } from "../support/evaluator.js";
import type { Script } from "../support/fake-anthropic.js";
import { approve } from "../support/fake-judge.js";
import { turnRecord } from "../support/turns.js";

const PATIENTLY = { timeout: 40_000 };

async function setUp(script?: Script, settings: Record<string, string> = {}) {
  const fake = await fakeJudge(script ?? []);
  const app = await testApp({ ...(script && fake.env), ...settings });
  let count = 0;
  return {
    ...app,
    app,
    fake,
    queue: app.database.queue,
    /** Each turn differs, so that none is served from another's cached verdicts. */
    async record(changes: Partial<TurnRecord> = {}) {
      const turn = turnRecord({ question: `When does the Harbour office open?${"?".repeat(count++)}`, ...changes });
      await app.turns.record(turn, "visitor");
      return turn.turnId;
    },
    evaluationOf: async (turnId: string) => (await app.turns.get(turnId))!.evaluation,
    /** Makes retries due at once, and keeps the delays that were asked for. */
    skipDelays() {
      const { retry } = app.database.queue;
      return vi.spyOn(app.database.queue, "retry").mockImplementation((job) => retry(job, 0));
    },
  };
}

describe("the worker", () => {
  it("scores queued turns in the background, and reports each", async () => {
    const { app, record, evaluationOf } = await setUp();
    const onScored = vi.fn();
    const worker = createWorker({ ...app, onScored });
    onTestFinished(() => worker.stop());
    const before = await record();
    worker.start();
    const after = await record();
    await expect.poll(() => onScored.mock.calls.length, PATIENTLY).toBe(2);
    for (const turnId of [before, after]) {
      const passed = { status: "scored", passed: true, judge: "local" };
      expect(await evaluationOf(turnId)).toMatchObject({
        status: "done",
        scores: { faithfulness: passed, goal_accuracy: passed, tool_call_accuracy: passed },
        diagnosis: undefined,
      });
    }
  });

  it("holds no more jobs than its concurrency", async () => {
    const { app, record } = await setUp(undefined, { PLUMBLINE_EVAL_CONCURRENCY: "3" });
    const running: (() => void)[] = [];
    const evaluate = vi.fn(() => new Promise<Record<string, never>>((resolve) => running.push(() => resolve({}))));
    const worker = createWorker({ ...app, evaluator: { ...app.evaluator, evaluate } });
    for (let i = 0; i < 5; i++) await record();
    const drained = Promise.all([worker.drain(), worker.drain()]);
    await expect.poll(() => running.length, PATIENTLY).toBe(3);
    expect(await app.database.queue.lease(5)).toHaveLength(2);
    for (const finish of running) finish();
    await drained;
    expect(evaluate).toHaveBeenCalledTimes(3);
  });

  it("spends nothing on the job of a turn that was scored directly, even at the same moment", async () => {
    const { worker, record, fake, queue } = await setUp(approve);
    const evaluatedFirst = await record();
    await worker.score(evaluatedFirst);
    await Promise.all([worker.score(await record()), worker.drain()]);
    expect(fake.requests).toHaveLength(4);
    expect(await queue.lease(5)).toEqual([]);
  });

  it("drops the job of a deleted turn", async () => {
    const { worker, database, queue } = await setUp();
    const complete = vi.spyOn(queue, "complete");
    await database.db.transaction().execute((transaction) => queue.enqueue(transaction, "gone"));
    await worker.drain();
    expect(complete).toHaveBeenCalledOnce();
  });

  it("asks the judge anew when a turn is scored again, and doubles no score", async () => {
    const { worker, record, turns, fake, database } = await setUp(approve);
    const turnId = await record();
    await worker.drain();
    await turns.rescore(turnId);
    await worker.drain();
    expect(fake.requests).toHaveLength(4);
    expect(await database.db.selectFrom("scores").selectAll().execute()).toHaveLength(8);
  });

  it("gives the model its share of turns, and the local judge the rest", async () => {
    const { worker, record, evaluationOf, fake } = await setUp(approve, { PLUMBLINE_EVAL_SAMPLE: "0.25" });
    const ids = [];
    for (let i = 0; i < 40; i++) ids.push(await record({ turnId: `turn-${i}` }));
    await worker.drain();
    const evaluations = await Promise.all(ids.map(evaluationOf));
    const byModel = evaluations.filter(({ scores }) => scores.faithfulness!.judge !== "local").length;
    expect(byModel).toBeGreaterThan(4);
    expect(byModel).toBeLessThan(16);
    expect(fake.requests).toHaveLength(2 * byModel);
  });

  it("renews its lease on a slow job, and hands the job back unspent when it stops", async () => {
    const { worker, record, evaluationOf, fake, queue } = await setUp(() => ({ hang: true }));
    const renew = vi.spyOn(queue, "renew");
    const turnId = await record();
    const timers = vi.spyOn(globalThis, "setInterval");
    onTestFinished(() => timers.mockRestore());
    worker.start();
    await expect.poll(() => fake.requests.length, PATIENTLY).toBe(2);
    const [tick] = timers.mock.calls.find(([, ms]) => ms === LEASE_MS / 3)!;
    await tick();
    expect(renew).toHaveBeenCalledWith([expect.objectContaining({ turnId })]);

    await worker.stop();
    expect((await evaluationOf(turnId)).status).toBe("pending");
    expect(await queue.lease(1)).toMatchObject([{ turnId, attempt: 1 }]);
  });
});

describe("when things fail, the worker", () => {
  it("requeues a turn for as long as retry-after asks", async () => {
    const { worker, record, evaluationOf, queue } = await setUp(() => ({ status: 429, retryAfter: 900 }));
    const retry = vi.spyOn(queue, "retry");
    const turnId = await record();
    await worker.drain();
    expect(retry.mock.calls[0]?.[1]).toBeGreaterThan(850_000);
    expect(await evaluationOf(turnId)).toMatchObject({ status: "pending", scores: {} });
  });

  it("outlasts a storm of 429s", async () => {
    let refusals = 14;
    const { worker, record, evaluationOf, skipDelays } = await setUp((request) =>
      refusals-- > 0 ? { status: 429, retryAfter: 0 } : approve(request),
    );
    skipDelays();
    const turnId = await record();
    await worker.drain();
    expect((await evaluationOf(turnId)).scores).toMatchObject({
      faithfulness: { value: 1 },
      goal_accuracy: { value: 1 },
    });
  });

  it.each([
    [529, 1],
    [429, 3],
  ])("stores an endless %d as failed, after %d retries", async (status, retries) => {
    const { worker, record, evaluationOf, skipDelays } = await setUp(() => ({ status, retryAfter: 0 }), {
      PLUMBLINE_EVAL_ATTEMPTS: "2",
    });
    const retry = skipDelays();
    const turnId = await record();
    await worker.drain();
    expect((await evaluationOf(turnId)).scores.faithfulness?.status).toBe("failed");
    expect(retry).toHaveBeenCalledTimes(retries);
  });

  it("stores a malformed reply as failed, without more attempts", async () => {
    const { worker, record, evaluationOf, fake } = await setUp(() => ({ json: {} }));
    const turnId = await record();
    await worker.drain();
    const { status, scores, diagnosis } = await evaluationOf(turnId);
    expect([status, scores.faithfulness?.status, diagnosis]).toEqual(["done", "failed", undefined]);
    expect(fake.requests).toHaveLength(4);
  });

  it("backs off from a job that always throws, stores it as failed, and goes on with the rest", async () => {
    const { worker, record, evaluationOf, evaluator, skipDelays } = await setUp(undefined, {
      PLUMBLINE_EVAL_ATTEMPTS: "3",
    });
    const { evaluate } = evaluator;
    vi.spyOn(evaluator, "evaluate").mockImplementation((sample, options) =>
      sample.answer === "poison" ? Promise.reject(new Error("a bug")) : evaluate(sample, options),
    );
    const retry = skipDelays();
    const [poisoned, sound] = [await record({ answer: "poison" }), await record()];
    await worker.drain();

    const [first, second, ...more] = retry.mock.calls.map(([, delayMs]) => delayMs);
    expect([second! > first!, more]).toEqual([true, []]);
    const failed = { status: "failed", judge: "local", reason: "Scoring failed 3 times: a bug" };
    expect(Object.values((await evaluationOf(poisoned)).scores)).toEqual(Array(8).fill(failed));
    expect((await evaluationOf(sound)).scores.faithfulness?.status).toBe("scored");
  });

  it("gives up on a job that every worker died holding", async () => {
    const { worker, record, evaluationOf, queue } = await setUp(undefined, { PLUMBLINE_EVAL_ATTEMPTS: "1" });
    const turnId = await record();
    for (let deaths = 0; deaths < 2; deaths++) await queue.retry((await queue.lease(1))[0]!, 0);
    await worker.drain();
    expect((await evaluationOf(turnId)).scores.faithfulness?.reason).toContain("No worker finished");
  });

  it("recovers from a store outage without a restart", async () => {
    const { worker, record, evaluationOf, queue, turns, skipDelays } = await setUp();
    const outage = new Error("connection lost");
    vi.spyOn(queue, "lease").mockRejectedValueOnce(outage).mockRejectedValueOnce(outage);
    vi.spyOn(turns, "saveEvaluation").mockRejectedValueOnce(outage);
    vi.spyOn(queue, "complete").mockRejectedValueOnce(outage);
    skipDelays();
    worker.start();
    for (const turnId of [await record(), await record()]) {
      await expect.poll(async () => (await evaluationOf(turnId)).scores.faithfulness?.status, PATIENTLY).toBe("scored");
    }
  });
});
