import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { type App, createApp } from "../../src/app.js";
import { packageFile } from "../../src/package-files.js";
import { readSettings } from "../../src/settings/index.js";
import { type Node, startNode } from "../../tests/support/cluster.js";
import { type FakeReply, fakeAnthropic } from "../../tests/support/fake-anthropic.js";
import { approve, judgePromptOf } from "../../tests/support/fake-judge.js";
import { oneHop } from "../../tests/support/one-hop.js";

export const ADMIN = { authorization: "Bearer load-benchmark" };
const TOPICS = ["annual leave", "expenses", "the offices", "onboarding", "incidents"];

export type Pace = Pick<FakeReply, "delayMs" | "tokenDelayMs">;

export interface Rig {
  /** The benchmark's own view of the store. */
  app: App;
  start(role: "serve" | "worker", settings?: Record<string, string>, nodeFlags?: string[]): Node;
  /** One streamed turn, with a question that no other turn has. Throws unless it ends in `done`. */
  ask(url: string): Promise<{ turnId: string; question: string; ms: number }>;
  /** How long the fake has worked on requests so far. */
  modelMs(): number;
}

/** Real processes on the sample handbook, with a fake Claude on loopback that keeps the given pace. */
export async function withRig<T>(pace: { engine: Pace; judge: Pace }, work: (rig: Rig) => Promise<T>): Promise<T> {
  const store = { PLUMBLINE_DATA_DIR: mkdtempSync(join(tmpdir(), "plumbline-load-")) };
  const app = await createApp(readSettings(store));
  await app.ingestor.sync([packageFile("examples/handbook")]);
  const claude = await fakeAnthropic(
    (request) =>
      judgePromptOf(request) ? { ...approve(request), ...pace.judge } : { ...oneHop(request), ...pace.engine },
    { record: false },
  );
  const nodes: Node[] = [];
  let asked = 0;

  function start(role: "serve" | "worker", settings = {}, nodeFlags: string[] = []): Node {
    const node = startNode(
      role,
      { ...store, ...claude.env, PLUMBLINE_ADMIN_TOKEN: "load-benchmark", ...settings },
      nodeFlags,
    );
    nodes.push(node);
    return node;
  }

  async function ask(url: string): ReturnType<Rig["ask"]> {
    const question = `What does the handbook say about ${TOPICS[++asked % TOPICS.length]}? (${asked})`;
    const started = performance.now();
    const headers = { ...ADMIN, accept: "text/event-stream" };
    // Lighter than `fetch`, whose work would be timed too and would take a core from the server.
    const sent = request(`${url}/api/chat`, { method: "POST", headers }).end(JSON.stringify({ message: question }));
    const [response] = await once(sent, "response");
    const events = await text(response);
    const turnId = /event: done\ndata: .*?"turnId":"([^"]+)"/.exec(events)?.[1];
    if (!turnId) throw new Error(`A turn failed: ${events.slice(-300)}`);
    return { turnId, question, ms: performance.now() - started };
  }

  try {
    return await work({ app, start, ask, modelMs: () => claude.time.spentMs });
  } finally {
    await Promise.all([...nodes.map((node) => node.stop()), claude.close(), app.close()]);
    rmSync(store.PLUMBLINE_DATA_DIR, { recursive: true });
  }
}
