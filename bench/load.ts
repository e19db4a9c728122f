// What serving and scoring cost, against a fake model on loopback. Run `npm run build` first.
// Usage: npx tsx bench/load.ts [overhead] [judge] [workers] [streams]

import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import { MEGABYTE } from "../src/common/units.js";
import { backlogOf } from "../src/store/backlog.js";
import type { Node } from "../tests/support/cluster.js";
import { latency, rounded, timed } from "./figures.js";
import { ADMIN, type Rig, withRig } from "./load/rig.js";

const LOCAL_JUDGE = { PLUMBLINE_JUDGE: "local" };
const NO_WORKER = { PLUMBLINE_WORKER: "false" };

type Asked = Awaited<ReturnType<Rig["ask"]>>;

function askMany({ ask }: Rig, url: string, count: number, concurrency: number): Promise<Asked[]> {
  return pLimit(concurrency).map(Array<string>(count).fill(url), ask);
}

async function waitForDepth({ app }: Rig, depth: number): Promise<void> {
  for (const deadline = Date.now() + 600_000; (await backlogOf(app.database.db)).depth > depth; await sleep(50)) {
    if (Date.now() > deadline) throw new Error("The queue did not drain.");
  }
}

/** One turn at a time, with an instant model. The first rounds show the compiler warming up. */
const overhead = (): Promise<object[]> =>
  withRig({ engine: {}, judge: {} }, async (rig) => {
    const url = await rig.start("serve", NO_WORKER).ready;
    const rows = [];
    for (let done = 500; done <= 3000; done += 500) {
      const turns: { ms: number; modelMs: number }[] = [];
      while (turns.length < 500) {
        const before = rig.modelMs();
        turns.push({ ms: (await rig.ask(url)).ms, modelMs: rig.modelMs() - before });
      }
      const ours = turns.map(({ ms, modelMs }) => ({ ms: ms - modelMs }));
      rows.push({
        turns: done,
        p50ms: latency(turns, 0.5),
        p95ms: latency(turns, 0.95),
        lessTheFakeP50ms: latency(ours, 0.5),
      });
    }
    return rows;
  });

/** The two servers take turns, so that the machine's drift falls on both. */
const judge = (): Promise<object[]> =>
  withRig({ engine: { delayMs: 300, tokenDelayMs: 5 }, judge: { delayMs: 2000 } }, async (rig) => {
    const servers = { "worker stopped": NO_WORKER, "2 s judge": { PLUMBLINE_EVAL_CONCURRENCY: "32" } };
    const turns: Record<string, Asked[]> = {};
    for (let round = 0; round < 3; round++) {
      for (const [name, settings] of Object.entries(servers)) {
        const server = rig.start("serve", settings);
        const url = await server.ready;
        await askMany(rig, url, 50, 10);
        if (settings !== NO_WORKER) await waitForDepth(rig, 0);
        turns[name] = [...(turns[name] ?? []), ...(await askMany(rig, url, 150, 10))];
        await server.stop("SIGTERM");
      }
    }
    return Object.entries(turns).map(([name, own]) => ({
      name,
      turns: own.length,
      p50ms: latency(own, 0.5),
      p95ms: latency(own, 0.95),
    }));
  });

/** Timed in the middle of a backlog, once every worker is under way. */
const workers = (): Promise<object[]> =>
  withRig({ engine: {}, judge: { delayMs: 1000 } }, async (rig) => {
    const url = await rig.start("serve", NO_WORKER).ready;
    const rows = [];
    for (const count of [1, 2, 4]) {
      const measured = 60 * count;
      await askMany(rig, url, measured + 40 * count, 8);
      const nodes = Array.from({ length: count }, () => rig.start("worker"));
      await waitForDepth(rig, measured + 8 * count);
      const started = performance.now();
      await waitForDepth(rig, 8 * count);
      rows.push({
        workers: count,
        turnsPerSecond: rounded(measured / ((performance.now() - started) / 1000)),
      });
      await waitForDepth(rig, 0);
      await Promise.all(nodes.map((node) => node.stop("SIGTERM")));
    }
    return rows;
  });

/** Garbage hides a leak, so the server collects all of it when it gets a signal. */
const COLLECT_ON_SIGNAL = ["--expose-gc", "--import", 'data:text/javascript,process.on("SIGUSR2", () => gc())'];

async function memoryOf(server: Node): Promise<{ residentMb: number; heapMb: number }> {
  server.child.kill("SIGUSR2");
  await sleep(2000);
  const metrics = await (await fetch(`${await server.ready}/metrics`, { headers: ADMIN })).text();
  const megabytes = (name: string): number =>
    rounded(Number(new RegExp(`^${name} (\\d+)`, "m").exec(metrics)?.[1]) / MEGABYTE);
  return { residentMb: megabytes("process_resident_memory_bytes"), heapMb: megabytes("nodejs_heap_size_used_bytes") };
}

/** A trace is mixed where any of its searches is not for its own question. */
const streams = (): Promise<object[]> =>
  withRig({ engine: { delayMs: 400, tokenDelayMs: 15 }, judge: {} }, async (rig) => {
    const server = rig.start("serve", LOCAL_JUDGE, COLLECT_ON_SIGNAL);
    const url = await server.ready;
    const rows = [];
    for (let done = 2500; done <= 20_000; done += 2500) {
      const { result: turns, ms } = await timed(() => askMany(rig, url, 2500, 200));
      let mixed = 0;
      for (const { turnId, question } of turns) {
        const turn = await rig.app.turns.get(turnId);
        if (turn?.toolCalls.length !== 1 || turn.toolCalls[0]?.args.query !== question || turn.modelCalls.length !== 3)
          mixed++;
      }
      rows.push({
        turns: done,
        mixed,
        turnsPerSecond: Math.round(2500 / (ms / 1000)),
        p95ms: latency(turns, 0.95),
        ...(await memoryOf(server)),
      });
      console.error(rows.at(-1));
    }
    return rows;
  });

const chosen = process.argv.slice(2);
for (const [name, measure] of Object.entries({ overhead, judge, workers, streams })) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  console.log(name);
  console.table(await measure());
}
