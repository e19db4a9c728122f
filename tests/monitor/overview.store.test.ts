import { describe, expect, it } from "vitest";
import { overviewSchema } from "../../src/contract/monitor.js";
import type { ModelCall } from "../../src/contract/turn.js";
import { readSettings } from "../../src/settings/index.js";
import { testApp } from "../support/app.js";
import { emptyStore } from "../support/database.js";
import { addTurn, filters, scored } from "../support/traffic.js";

describe("overview", () => {
  it.each(["1h", "7d", "all"] as const)("has no NaN and no made-up zero for an empty store (%s)", async (range) => {
    const overview = overviewSchema.parse(await (await testApp()).monitor.overview(filters({ range })));
    expect(overview).toMatchObject({ turns: 0, metrics: [], latencyMs: null, cost: { perTurn: null } });
  });

  it.each(["1h", "7d", "30d"] as const)(
    "keeps judges apart, and unscored turns out of the mean (%s)",
    async (range) => {
      const app = await testApp();
      for (const faithfulness of [scored(1), scored(0.5), scored(0.2, "anthropic:m")])
        await addTurn(app, { scores: { faithfulness } });
      for (const status of ["failed", "not_applicable", "not_applicable"] as const) {
        await addTurn(app, { scores: { faithfulness: { status, judge: "local", reason: "" } } });
      }
      await addTurn(app);

      expect(await app.monitor.overview(filters({ range }))).toMatchObject({
        turns: 7,
        pending: 1,
        metrics: [
          {
            metric: "faithfulness",
            threshold: app.evaluator.thresholds.faithfulness,
            judges: [
              { judge: "anthropic:m", mean: 0.2, scored: 1, passed: 0, failed: 0 },
              { judge: "local", mean: 0.75, scored: 2, passed: 1, failed: 1, notApplicable: 2 },
            ],
          },
        ],
      });
    },
  );

  it("puts each turn in its own bucket, and leaves empty ones without a mean", async () => {
    const app = await testApp();
    await addTurn(app, { hoursAgo: 30, scores: { faithfulness: scored(0) } });
    const old = await app.turns.get(await addTurn(app, { hoursAgo: 5, scores: { faithfulness: scored(0.5) } }));
    await addTurn(app, { scores: { faithfulness: scored(1) } });

    const { buckets, metrics, series } = await app.monitor.overview(filters({ range: "24h" }));
    const means = metrics[0]?.judges[0]?.series ?? [];
    expect(means.filter((mean) => mean !== null)).toEqual([0.5, 1]);
    expect(new Date(buckets[means.indexOf(0.5)] ?? 0).toISOString().slice(0, 13)).toBe(old?.createdAt.slice(0, 13));
    expect(series.turns).toEqual(means.map((mean) => Number(mean !== null)));
    expect((await app.monitor.overview(filters({ range: "all" }))).turns).toBe(3);
  });

  it("gives each rate its own denominator, and counts causes", async () => {
    const app = await testApp();
    const first = await addTurn(app, { rating: "down", cause: "unsupported_generation" });
    await addTurn(app, { retryOf: first, rating: "up" });
    await addTurn(app, { outcome: "abstained", contexts: [], cause: "not_in_documents" });
    await addTurn(app, { outcome: "abstained", cause: "not_in_documents" });
    await addTurn(app, { outcome: "conversational", contexts: [] });
    await addTurn(app, { outcome: "failed", contexts: [] });

    const { rates, causes } = await app.monitor.overview(filters());
    expect(rates).toEqual({
      abstention: { count: 2, of: 4 },
      zeroResult: { count: 1, of: 4 },
      regeneration: { count: 1, of: 6 },
      satisfaction: { count: 1, of: 2 },
      error: { count: 1, of: 6 },
    });
    expect(causes).toEqual([
      { cause: "not_in_documents", count: 2 },
      { cause: "unsupported_generation", count: 1 },
    ]);
  });

  it.each(["7d", "30d"] as const)("finds percentiles closely, without cut-short turns (%s)", async (range) => {
    const app = await testApp();
    for (let n = 1; n <= 100; n++) await addTurn(app, { hoursAgo: n % 7, durationMs: n * 100, firstTokenMs: n - 1 });
    await addTurn(app, { outcome: "cancelled", durationMs: 1e6, firstTokenMs: undefined });

    const { latencyMs, firstTokenMs } = await app.monitor.overview(filters({ range }));
    const near = (ms: number) => expect.toSatisfy((found: number) => Math.abs(found / ms - 1) < 0.0101);
    expect(latencyMs).toEqual({ p50: near(5000), p95: near(9500), p99: near(9900) });
    expect(firstTokenMs).toEqual({ p50: near(49), p95: near(94), p99: near(98) });
  });

  it("filters by collection, model and prompt version, and offers their values", async () => {
    const app = await testApp();
    await addTurn(app, { collection: "hr" });
    await addTurn(app, { model: "big", promptVersions: { plan: "1" } });
    await addTurn(app, { model: "big", promptVersions: { plan: "2" }, hoursAgo: 3 });

    const turns = async (query: object) => (await app.monitor.overview(filters(query))).turns;
    expect(await turns({ collection: "hr", model: "local" })).toBe(1);
    expect(await turns({ model: "big" })).toBe(2);
    expect(await turns({ promptVersion: "plan@2" })).toBe(1);
    expect(await turns({ collection: "hr", model: "big" })).toBe(0);
    expect(await app.monitor.facets()).toEqual({
      collections: ["default", "hr"],
      models: ["big", "local"],
      promptVersions: ["plan@1", "plan@2"],
    });
  });

  it.each(["7d", "30d"] as const)("follows old turns that another process changes (%s)", async (range) => {
    const store = await emptyStore();
    const [app, other] = [await testApp(store), await testApp(store)];
    const overview = () => app.monitor.overview(filters({ range }));
    const turnId = await addTurn(other, { hoursAgo: 50 });
    expect(await overview()).toMatchObject({ turns: 1, pending: 1, queue: { depth: 1 } });

    await other.turns.saveEvaluation(turnId, { scores: { faithfulness: scored(0.5) } });
    expect(await overview()).toMatchObject({
      pending: 0,
      queue: { depth: 0, lagMs: 0 },
      metrics: [{ judges: [{ mean: 0.5 }] }],
    });
    await other.turns.rate(turnId, { rating: "up" });
    expect((await overview()).rates.satisfaction).toEqual({ count: 1, of: 1 });
    await other.database.db.deleteFrom("turns").execute();
    expect(await overview()).toMatchObject({ turns: 0, metrics: [] });
  });

  it("counts a turn's wait from when it was sent back to be scored", async () => {
    const app = await testApp();
    await app.turns.rescore(await addTurn(app, { hoursAgo: 50, scores: {} }));
    await app.database.db
      .updateTable("turns")
      .set({ updated_at: Date.now() - 600_000 })
      .execute();
    expect(Math.floor((await app.monitor.overview(filters())).queue.lagMs / 600_000)).toBe(1);
  });
});

describe("cost", () => {
  const usage = { inputTokens: 1000, cacheReadTokens: 600, cacheWriteTokens: 100, outputTokens: 200 };
  const call: ModelCall = {
    step: "answer",
    provider: "p",
    model: "big",
    status: "ok",
    startMs: 0,
    durationMs: 1,
    ...usage,
  };
  const paid = { model: "big", modelCalls: [call], scores: {} };
  const appWith = (big: object) => testApp({ PLUMBLINE_PRICES: JSON.stringify({ big }) });

  it("bills cached input at its own price, and divides by turns and by helpful answers", async () => {
    const app = await appWith({ input: 10, output: 50, cacheRead: 1, cacheWrite: 20 });
    await addTurn(app, paid);
    await addTurn(app, { ...paid, rating: "down" });
    await addTurn(app, { ...paid, outcome: "abstained" });
    await addTurn(app, { cause: "tool_misuse" });

    const each = (300 * 10 + 600 * 1 + 100 * 20 + 200 * 50) / 1e6;
    const { cost, tokens } = await app.monitor.overview(filters());
    expect(tokens).toEqual({ input: 3000, output: 600, cacheRead: 1800, cacheWrite: 300 });
    expect(cost).toMatchObject({
      perTurn: expect.closeTo((3 * each) / 4, 9),
      perHelpfulAnswer: expect.closeTo(3 * each, 9),
    });
  });

  it("is unknown, not lower, where a model or a kind of token has no price", async () => {
    const app = await appWith({ input: 10, output: 50 });
    await addTurn(app, paid);
    await addTurn(app, { ...paid, model: "constructor" });
    await addTurn(app);
    const cost = async (model?: string) => (await app.monitor.overview(filters({ model }))).cost;
    expect(await cost()).toMatchObject({ total: null, perTurn: null, unpriced: ["big", "constructor"] });
    expect(await cost("local")).toMatchObject({ total: 0, unpriced: [] });
  });

  it.each(["3,15", '{"big": {"input": 3}}', '{"big": {"input": 3, "output": -1}}'])(
    "refuses the prices %s",
    (prices) => {
      expect(() => readSettings({ PLUMBLINE_PRICES: prices })).toThrow(/PLUMBLINE_PRICES: use JSON/);
    },
  );
});

describe("judge agreement", () => {
  it("compares each judge's verdicts with the labels", async () => {
    const app = await testApp();
    const cases = [
      [1, true],
      [1, true],
      [1, true],
      [0, false],
      [0, false],
      [1, false],
      [1, undefined],
    ] as const;
    for (const [value, faithful] of cases) await addTurn(app, { faithful, scores: { faithfulness: scored(value) } });
    await addTurn(app, { faithful: true, scores: { faithfulness: scored(0, "model"), goal_accuracy: scored(0) } });

    expect((await app.monitor.agreement(filters())).judges).toEqual([
      { judge: "local", bothFaithful: 3, bothUnfaithful: 2, missed: 1, falseAlarms: 0, kappa: expect.closeTo(2 / 3) },
      { judge: "model", bothFaithful: 0, bothUnfaithful: 0, missed: 0, falseAlarms: 1, kappa: null },
    ]);
  });
});
