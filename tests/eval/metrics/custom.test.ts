import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { CustomMetric } from "../../../src/eval/metrics/custom.js";
import { folderOf } from "../../support/app.js";
import { modelEvaluator, sample, testEvaluator } from "../../support/evaluator.js";

const metricsFile = (content: string | Uint8Array) => ({
  PLUMBLINE_METRICS_FILE: join(folderOf({ "metrics.yaml": content }), "metrics.yaml"),
});
const choosing = (...choices: number[]) => ({
  json: { verdicts: choices.map((choice, index) => ({ n: index + 1, reason: `Chose ${choice}.`, choice })) },
});

describe("critics and rubrics", () => {
  const CRITIC = "critics:\n  polite: {question: Is it polite?, votes: 3}";

  it("take the majority of separate votes, and cache each", async () => {
    const { score, fake } = await modelEvaluator([choosing(2), choosing(1), choosing(2)], metricsFile(CRITIC));
    const first = await score("polite");
    expect(first).toMatchObject({ value: 1, passed: true, reason: "Chose 2. (2 of 3 votes)" });
    expect(await score("polite")).toEqual(first);
    expect(fake.requests).toHaveLength(3);
    expect(fake.requests[0]?.system).toContain("Is it polite?");
  });

  it("share a request with each other and with traits", async () => {
    const file = metricsFile(`
critics:
  harmless: {question: Could it do harm?, pass: no}
rubrics:
  clarity: {levels: [Muddled, Plain, Lucid, Perfect]}`);
    const { evaluate, fake } = await modelEvaluator([choosing(2, 3, 2, 1, 2)], file);
    const traits = { expectedTraits: ["gives a deadline", "apologises"], forbiddenTraits: ["blames the customer"] };
    const metrics = ["harmless", "clarity", "expected_traits", "forbidden_traits"];
    expect(await evaluate(sample(traits), { metrics })).toMatchObject({
      harmless: { value: 0, passed: false },
      clarity: { value: 2 / 3, passed: true },
      expected_traits: { value: 0.5, reason: expect.stringContaining("apologises") },
      forbidden_traits: { value: 0 },
    });
    expect(fake.requests).toHaveLength(1);
  });

  it("fail on a level that the rubric lacks", async () => {
    const { score } = await modelEvaluator(() => choosing(3), metricsFile("rubrics: {clarity: {levels: [Bad, Good]}}"));
    expect(await score("clarity")).toMatchObject({ status: "failed", reason: expect.stringContaining("no choice 3") });
  });

  it("are beyond the local judge, which says so", async () => {
    const { score } = await testEvaluator(metricsFile(CRITIC));
    const beyond = { status: "not_applicable", reason: expect.stringContaining("model judge") };
    expect(await score("polite")).toMatchObject(beyond);
    expect(await score("expected_traits", { expectedTraits: ["is polite"] })).toMatchObject(beyond);
  });
});

it("looks for a quoted trait without a model", async () => {
  const { score } = await testEvaluator();
  expect((await score("expected_traits", { expectedTraits: ['"30 DAYS"', "“by cheque”"] })).value).toBe(0.5);
  expect((await score("expected_traits", { expectedTraits: ['"0 days"'] })).value).toBe(0);
  expect((await score("forbidden_traits", { forbiddenTraits: ['"by cheque"'] })).value).toBe(1);
});

describe("the metrics file", () => {
  it("sets thresholds and k, from JSON in UTF-16 too", async () => {
    const json = Buffer.from('\ufeff{"k": 1, "thresholds": {"mrr": 0.9}}', "utf16le");
    const { score, thresholds } = await testEvaluator(metricsFile(json));
    const second = { referenceContexts: ["Harbour depot"] };
    expect(thresholds.mrr).toBe(0.9);
    expect(await score("mrr", second)).toMatchObject({ value: 0.5, passed: false });
    expect((await score("recall_at_k", second)).value).toBe(0);
  });

  it.each([
    ["critics: {polite: {question: Polite?, votes: 2}}", /critics\.polite\.votes: use an odd number/],
    ["critic: {}", /"critic"/],
    ["thresholds: {faithfullness: 0.9}", /no metric "faithfullness"/],
    ["thresholds: {faithfulness: 90}", /from 0 to 1/],
    ["critics: {faithfulness: {question: True?}}", /Two metrics are named/],
    ["critics: {Is Polite: {question: Polite?}}", /snake_case/],
    ["critics: [", /Cannot read PLUMBLINE_METRICS_FILE.*line 1/s],
  ])("names what is wrong with %s", async (content, message) => {
    await expect(testEvaluator(metricsFile(content))).rejects.toThrow(message);
  });
});

describe("a metric in code", () => {
  const scoreWith = async (score: CustomMetric["score"]) => {
    const metrics = [{ name: "brief", threshold: 0.9, score }];
    return (await testEvaluator({ PLUMBLINE_JUDGE_TIMEOUT_SECONDS: "1" }, { metrics })).evaluate(sample());
  };

  it("scores beside the live metrics", async () => {
    const { brief } = await scoreWith(({ contexts }) => ({ value: 1 / contexts.length, reason: "Half." }));
    expect(brief).toEqual({ status: "scored", value: 0.5, passed: false, judge: "custom", reason: "Half." });
  });

  it.each([
    ["throws", () => Promise.reject(new Error("a bug")), /a bug/],
    ["returns NaN", () => ({ value: Number.NaN }), /NaN/],
    ["returns 5", () => ({ value: 5 }), /from 0 to 1/],
    ["hangs", () => new Promise<never>(() => {}), /did not finish/],
  ])("fails alone when it %s", async (_, score, reason) => {
    const { brief, faithfulness } = await scoreWith(score);
    expect(brief).toEqual({ status: "failed", judge: "custom", reason: expect.stringMatching(reason) });
    expect(faithfulness?.status).toBe("scored");
  });
});
