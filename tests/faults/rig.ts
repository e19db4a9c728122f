import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";
import { backlogOf } from "../../src/store/backlog.js";
import { ADMIN_TOKEN, clientOf, folderOf, SMALL_HANDBOOK, testApp } from "../support/app.js";
import { startNode } from "../support/cluster.js";
import { emptyStore } from "../support/database.js";
import { type FakeReply, type FakeRequest, fakeAnthropic } from "../support/fake-anthropic.js";
import { approve, judgePromptOf } from "../support/fake-judge.js";
import { oneHop } from "../support/one-hop.js";

export const STORES = ["sqlite", "postgres"] as const;

export const wellBehaved = (request: FakeRequest) => (judgePromptOf(request) ? approve(request) : oneHop(request));

/** A store with documents, a fake Claude as engine and judge, and a way to start real processes on them. */
export async function rig(store: (typeof STORES)[number], model: (request: FakeRequest) => FakeReply = wellBehaved) {
  const claude = await fakeAnthropic(model, { record: false });
  onTestFinished(claude.close);
  const storeSettings = await emptyStore(store);
  // The test's own view of the store. It takes no jobs.
  const app = await testApp(storeSettings);
  await app.ingestor.sync([folderOf(SMALL_HANDBOOK)]);
  const acknowledged = new Map<string, string>();
  let asked = 0;

  function start(role: "serve" | "worker", settings: Record<string, string> = {}) {
    const node = startNode(role, {
      ...storeSettings,
      ...claude.env,
      PLUMBLINE_ADMIN_TOKEN: ADMIN_TOKEN,
      PLUMBLINE_RATE_LIMIT: "0",
      ...settings,
    });
    onTestFinished(async () => void (await node.stop()));
    return node;
  }

  /** Asks a new question as a visitor, and remembers it if it was answered. Gives the status, and any error's code. */
  async function ask(url: string) {
    const message = `Who leads Project Osprey? (${++asked})`;
    const response = await clientOf(url).request("POST", "/api/chat", { message }, {});
    const body = await response.json();
    if (response.ok) acknowledged.set(body.turnId, message);
    return response.ok ? "200" : `${response.status} ${body.error.code}`;
  }

  /** Keeps clients asking, each at a modest pace, until the work ends. Counts the replies by kind. */
  async function underLoad(urlFor: () => Promise<string>, work: () => Promise<void>) {
    const replies: Record<string, number> = {};
    let working = true;
    const clients = Array.from({ length: 4 }, async () => {
      for (let sent = 0; working && sent < 2000; sent++) {
        const reply = await urlFor()
          .then(ask)
          .catch(() => "no reply");
        replies[reply] = (replies[reply] ?? 0) + 1;
        await sleep(100);
      }
    });
    await work().finally(() => {
      working = false;
    });
    await Promise.all(clients);
    return replies;
  }

  const drained = (timeout = 120_000) =>
    vi.waitUntil(async () => (await backlogOf(app.database.db)).depth === 0, { timeout, interval: 250 });

  /** Every acknowledged turn is stored as it was asked, with one score for each live metric, and none failed. */
  async function expectNothingLost() {
    await drained();
    const { db } = app.database;
    const questions = new Map(
      (await db.selectFrom("turns").select(["id", "question"]).execute()).map(({ id, question }) => [id, question]),
    );
    const scores = await db.selectFrom("scores").select(["turn_id", "metric", "status"]).execute();
    expect(acknowledged.size).toBeGreaterThan(0);
    for (const [turnId, question] of acknowledged) {
      expect(questions.get(turnId)).toBe(question);
      const own = scores.filter(({ turn_id, status }) => turn_id === turnId && status !== "failed");
      expect(own.map(({ metric }) => metric).sort()).toEqual(app.evaluator.live.toSorted());
    }
  }

  return { app, storeSettings, acknowledged, start, ask, underLoad, drained, expectNothingLost };
}
