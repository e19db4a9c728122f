import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { clientOf } from "../support/app.js";
import { onPostgresServer } from "../support/database.js";
import { rig, STORES, wellBehaved } from "./rig.js";

const recovers = (ask: () => Promise<string>) =>
  vi.waitUntil(async () => (await ask()) === "200", { timeout: 60_000, interval: 250 });

test("PostgreSQL connections cut midway, then refused: clear errors, and recovery with no restart", async () => {
  const { start, ask, underLoad, expectNothingLost, storeSettings } = await rig("postgres");
  const name = new URL(storeSettings.PLUMBLINE_DATABASE_URL!).pathname.slice(1);
  const cut = () =>
    onPostgresServer(`select pg_terminate_backend(pid) from pg_stat_activity where datname = '${name}'`);
  const nodes = [start("serve"), start("worker")];
  const [url = ""] = await Promise.all(nodes.map(({ ready }) => ready));

  const replies = await underLoad(
    async () => url,
    async () => {
      for (let round = 0; round < 20; round++) await sleep(150).then(cut);
      await onPostgresServer(`alter database ${name} allow_connections false`);
      await cut();
      expect(await ask(url)).toBe("503 store_unavailable");
      expect((await fetch(`${url}/readyz`)).status).toBe(503);
      await sleep(1000);
      await onPostgresServer(`alter database ${name} allow_connections true`);
      await recovers(() => ask(url));
    },
  );
  expect(Object.keys(replies).sort()).toEqual(["200", "503 store_unavailable"]);
  await expectNothingLost();
  expect(nodes.map(({ child }) => child.exitCode)).toEqual([null, null]);
});

test("a disk that takes no more: a clear error, and recovery with no restart", async () => {
  const { start, ask, expectNothingLost } = await rig("sqlite");
  const server = start("serve");
  const url = await server.ready;
  expect(await ask(url)).toBe("200");

  // A limit on file size makes the kernel refuse writes as a full disk does, and needs no privileges.
  const limitFiles = (bytes: string) => execFileSync("prlimit", [`--pid=${server.child.pid}`, `--fsize=${bytes}:`]);
  limitFiles("1");
  expect([await ask(url), await ask(url)]).toEqual(["503 store_unavailable", "503 store_unavailable"]);
  expect(
    await (await clientOf(url).request("POST", "/api/chat", { message: "Who leads Project Osprey?" })).text(),
  ).toContain("disk");
  limitFiles("unlimited");

  await recovers(() => ask(url));
  await expectNothingLost();
});

describe.each(STORES)("on %s", (store) => {
  test("a storm of 429s fails turns clearly, and their scores only wait", async () => {
    const provider = { storming: false };
    const { start, ask, underLoad, expectNothingLost } = await rig(store, (request) =>
      provider.storming ? { status: 429, retryAfter: 1 } : { ...wellBehaved(request), delayMs: 50 },
    );
    const url = await start("serve").ready;
    const replies = await underLoad(
      async () => url,
      async () => {
        await recovers(() => ask(url));
        provider.storming = true;
        expect([await ask(url), await ask(url)]).toEqual(["502 provider_failed", "502 provider_failed"]);
        provider.storming = false;
        await recovers(() => ask(url));
      },
    );
    expect(Object.keys(replies).sort()).toEqual(["200", "502 provider_failed"]);
    await expectNothingLost();
  });

  test("a job that always throws is stored as failed, and holds up no other", async () => {
    const { app, start, ask, acknowledged, expectNothingLost } = await rig(store);
    const url = await start("serve", { PLUMBLINE_WORKER: "false" }).ready;
    for (let turn = 0; turn < 5; turn++) await ask(url);
    const [poisoned = ""] = acknowledged.keys();
    acknowledged.delete(poisoned);
    await app.database.db.updateTable("turn_details").set({ record: "{" }).where("turn_id", "=", poisoned).execute();

    start("worker", { PLUMBLINE_EVAL_ATTEMPTS: "2", PLUMBLINE_EVAL_CONCURRENCY: "1" });
    await expectNothingLost();
    const scores = await app.database.db
      .selectFrom("score_details")
      .select("score")
      .where("turn_id", "=", poisoned)
      .execute();
    expect(scores.map(({ score }) => JSON.parse(score))).toMatchObject(
      app.evaluator.live.map(() => ({ status: "failed", reason: expect.stringContaining("failed 2 times") })),
    );
  });
});
