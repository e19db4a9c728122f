import { onTestFinished } from "vitest";
import type { Score } from "../../src/contract/score.js";
import { createEvaluator } from "../../src/eval/evaluator.js";
import type { Sample } from "../../src/eval/sample.js";
import { createLog } from "../../src/log.js";
import { readSettings } from "../../src/settings/index.js";
import { emptyStore, testDatabase } from "./database.js";
import { fakeAnthropic, type Script } from "./fake-anthropic.js";

type Deps = Partial<Parameters<typeof createEvaluator>[0]>;

export const REFUNDS = "Refunds are paid within 30 days of the request.";
export const SHIPPING = "Parcels ship from the Harbour depot on Mondays.";

export function sample(changes: Partial<Sample> = {}): Sample {
  return {
    question: "When are refunds paid?",
    answer: `${REFUNDS} [1]`,
    contexts: [{ text: REFUNDS }, { text: SHIPPING }],
    ...changes,
  };
}

export async function testEvaluator(environment: Record<string, string> = {}, deps: Deps = {}) {
  const database = deps.database ?? (await testDatabase(await emptyStore()));
  const settings = readSettings(environment);
  const evaluator = await createEvaluator({ settings, log: createLog("silent"), database, ...deps });
  /** One metric's score for the usual sample, with these changes. */
  const score = async (metric: string, changes?: Partial<Sample>) =>
    (await evaluator.evaluate(sample(changes), { metrics: [metric] }))[metric] as Extract<Score, { status: "scored" }>;
  return { ...evaluator, database, score };
}

export async function fakeJudge(script: Script) {
  const fake = await fakeAnthropic(script);
  onTestFinished(() => fake.close());
  return fake;
}

/** An evaluator whose judge is Claude, played by a script. */
export async function modelEvaluator(script: Script, environment: Record<string, string> = {}, deps: Deps = {}) {
  const fake = await fakeJudge(script);
  return { ...(await testEvaluator({ ...fake.env, ...environment }, deps)), fake };
}
