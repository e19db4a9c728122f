import { createHmac } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { App } from "../../../src/app.js";
import { folderOf, testApp } from "../../support/app.js";
import { collector } from "../../support/collector.js";
import { emptyStore } from "../../support/database.js";
import { turnRecord } from "../../support/turns.js";

const MINUTE = 60_000;
const rulesFile = (rules: string) => ({ PLUMBLINE_ALERT_RULES: join(folderOf({ "rules.yaml": rules }), "rules.yaml") });

async function record(app: App, count: number, changes = {}) {
  const turns = Array.from({ length: count }, () => turnRecord(changes));
  for (const turn of turns) await app.turns.record(turn, "anonymous");
  return turns;
}

test("an alert fires once among processes, survives a restart, resolves, and is delivered signed and in order", async () => {
  const webhook = await collector([500]);
  const settings = {
    ...(await emptyStore()),
    ...rulesFile("- {signal: errors, above: 0.5, minCount: 4}"),
    PLUMBLINE_ALERT_WEBHOOK: webhook.url,
    PLUMBLINE_ALERT_SECRET: "shared",
  };
  const apps = [await testApp(settings), await testApp(settings)];
  await record(apps[0]!, 4, { outcome: "failed" });
  await Promise.all(apps.map((app) => app.alerts.check()));
  expect(webhook.received).toHaveLength(1);
  await Promise.all(apps.map((app) => app.close()));

  const restarted = await testApp(settings);
  await restarted.alerts.check();
  const { alerts } = await restarted.alerts.list();
  expect(alerts).toMatchObject([
    { message: "The share of failed turns is 1.00 over the last 4 turns, above 0.50.", resolvedAt: undefined },
  ]);

  await record(restarted, 10);
  await restarted.alerts.check(Date.now() + MINUTE);
  await restarted.alerts.check(Date.now() + 10 * MINUTE);
  expect((await restarted.alerts.list()).alerts).toMatchObject([{ resolvedAt: expect.any(String) }]);
  expect(webhook.received.map(({ body }) => JSON.parse(body).status)).toEqual(["firing", "firing", "resolved"]);
  for (const { body, headers } of webhook.received) {
    const signature = createHmac("sha256", "shared")
      .update(`${headers["x-plumbline-timestamp"]}.${body}`)
      .digest("hex");
    expect(headers["x-plumbline-signature"]).toBe(`sha256=${signature}`);
    expect(JSON.parse(body).text).toContain("failed turns");
  }
});

test("the default rules watch scores by judge, satisfaction, latency, judge failures and the queue", async () => {
  const app = await testApp();
  for (const { turnId } of await record(app, 20, { durationMs: 90_000 })) {
    await app.turns.rate(turnId, { rating: "down" });
    const scores = {
      faithfulness: { status: "scored", value: 0.2, passed: false, judge: "local", reason: "" },
      goal_accuracy: { status: "failed", judge: "anthropic:judge", reason: "" },
    } as const;
    await app.turns.saveEvaluation(turnId, { scores });
  }
  await record(app, 1);
  await app.alerts.check(Date.now() + 6 * MINUTE);
  const firing = (await app.alerts.list()).alerts.map(({ signal, judge }) => [signal, judge].join(" ").trim());
  expect(firing.sort()).toEqual([
    "faithfulness local",
    "judge_failures anthropic:judge",
    "latency_ms",
    "queue_lag_s",
    "satisfaction",
  ]);
});

test("a wrong rule stops the start, and is named", async () => {
  await expect(testApp(rulesFile("- {signal: faithfullness, below: 0.5}"))).rejects.toThrow(
    /PLUMBLINE_ALERT_RULES.*signal must be one of/,
  );
});
