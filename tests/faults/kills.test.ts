import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { seededRandom } from "../../src/common/seeded-random.js";
import { clientOf } from "../support/app.js";
import { eventsOf, STREAMING } from "../support/events.js";
import { judgePromptOf } from "../support/fake-judge.js";
import { rig, STORES, wellBehaved } from "./rig.js";

describe.each(STORES)("on %s", (store) => {
  test("50 random kills of servers and workers under load lose no turn and double no score", async ({ annotate }) => {
    const { start, underLoad, expectNothingLost, acknowledged } = await rig(store, (request) => ({
      ...wellBehaved(request),
      delayMs: judgePromptOf(request) ? 150 : 20,
    }));
    const random = seededRandom(7);
    const roles = ["serve", "serve", "worker", "worker"] as const;
    const nodes = roles.map((role) => start(role));

    await underLoad(
      () => Promise.any((Math.random() < 0.5 ? [0, 1] : [1, 0]).map((server) => nodes[server]!.ready)),
      async () => {
        for (let kill = 0; kill < 50; kill++) {
          const victim = Math.floor(random() * nodes.length);
          // Most die at work, and some while they start.
          if (random() < 0.8) await nodes[victim]!.ready;
          const wanted = acknowledged.size + 4;
          await vi.waitUntil(() => acknowledged.size >= wanted, { timeout: 60_000 });
          await sleep(random() * 200);
          await nodes[victim]!.stop("SIGKILL");
          nodes[victim] = start(roles[victim]!);
        }
        await Promise.all(nodes.map(({ ready }) => ready));
      },
    );
    await expectNothingLost();
    await annotate(`${acknowledged.size} turns were acknowledged`);
  });

  test("jobs in flight when their process is killed resume within 60 s of a restart", async () => {
    const judge = { hung: true, calls: 0 };
    const { start, ask, drained, expectNothingLost } = await rig(store, (request) => {
      if (!judgePromptOf(request) || !judge.hung) return wellBehaved(request);
      judge.calls++;
      return { hang: true };
    });
    const server = start("serve");
    // More turns than the worker takes at once, all answered while the judge hangs.
    for (let turn = 0; turn < 6; turn++) expect(await ask(await server.ready)).toBe("200");
    await vi.waitUntil(() => judge.calls >= 4, { timeout: 30_000 });
    await server.stop("SIGKILL");

    judge.hung = false;
    await start("serve").ready;
    await drained(60_000);
    await expectNothingLost();
  });

  test("SIGTERM finishes open streams, and hands jobs back at once", async () => {
    let judged = 0;
    const { app, start, ask } = await rig(store, (request) => {
      if (!judgePromptOf(request)) return { ...wellBehaved(request), delayMs: 300 };
      judged++;
      return { hang: true };
    });
    const server = start("serve");
    const url = await server.ready;
    await ask(url);
    await vi.waitUntil(() => judged > 0, { timeout: 30_000 });
    const stream = await clientOf(url).request(
      "POST",
      "/api/chat",
      { message: "Who leads Project Osprey?" },
      STREAMING,
    );

    const [events, code] = await Promise.all([eventsOf(stream), server.stop("SIGTERM")]);
    expect([events.at(-1)?.event, code]).toEqual(["done", 0]);
    expect(await app.database.queue.lease(10)).toMatchObject([{ attempt: 1 }, { attempt: 1 }]);
  });
});
