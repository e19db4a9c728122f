import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { App } from "../../src/app.js";
import { type CorpusMap, corpusMapSchema } from "../../src/contract/monitor.js";
import { createMonitor, type Monitor } from "../../src/monitor/monitor.js";
import type { Embedder } from "../../src/retrieval/types.js";
import { testApp } from "../support/app.js";
import { addTurn, filters, scored } from "../support/traffic.js";

async function appWith(files: Record<string, string>) {
  const app = await testApp();
  for (const [name, text] of Object.entries(files))
    await app.ingestor.upload({ name, bytes: Buffer.from(text) }, { collection: "default" });
  return app;
}

describe("gaps", () => {
  it("lists what went unanswered, but not what the documents do hold", async () => {
    const app = await testApp();
    await addTurn(app, { question: "Do we offer pet insurance?", outcome: "abstained", cause: "not_in_documents" });
    await addTurn(app, {
      question: "And for cats?",
      standaloneQuestion: "Is there pet insurance for cats?",
      outcome: "partial",
    });
    await addTurn(app, { question: "Where do I park?", outcome: "abstained", cause: "retrieval_missed" });
    await addTurn(app, { question: "Is there a gym?", outcome: "abstained", hoursAgo: 500 });
    await addTurn(app);

    expect(await app.monitor.gaps(filters())).toMatchObject({
      unanswered: 2,
      topics: [{ title: "Pet insurance", count: 2 }],
    });
  });

  it("finds documents that the period's answers never cite, and those behind bad turns", async () => {
    const app = await appWith({ "offices.md": "# Offices\n\nWe open at 8.", "leave.md": "# Leave\n\nTake 28 days." });
    await addTurn(app, { hoursAgo: 48, rating: "down" });
    await addTurn(app, { hoursAgo: 48 });
    await addTurn(app, { citations: [], cause: "retrieval_missed" });
    await addTurn(app, { collection: "other", rating: "down" });

    const week = await app.monitor.gaps(filters());
    expect(week.neverCited).toMatchObject({ total: 1, documents: [{ documentId: "leave.md", title: "Leave" }] });
    expect(week.behindBadTurns).toEqual([
      { collection: "default", documentId: "offices.md", title: "Offices", bad: 1, cited: 2 },
    ]);
    expect(await app.monitor.gaps(filters({ range: "24h" }))).toMatchObject({
      neverCited: { total: 2 },
      behindBadTurns: [],
    });
  });
});

describe("the map", () => {
  const SUBJECTS = { bees: "Bees carry pollen to the hive", ships: "Ships unload cargo in the harbour" };
  const FILES = Object.fromEntries(
    Object.entries(SUBJECTS).flatMap(([name, text]) =>
      Array.from({ length: 15 }, (_, n) => [`${name}${n}.txt`, `${text} on day ${n}.`]),
    ),
  );

  const made = (monitor: Monitor) =>
    vi.waitUntil(async () => {
      const map = corpusMapSchema.parse(await monitor.map(filters()));
      return map.status !== "computing" && map;
    }, 50_000);

  function nearestPassage({ passages, questions: [question] }: CorpusMap) {
    const distance = ({ x, y }: { x: number; y: number }) => Math.hypot(x - (question?.x ?? 0), y - (question?.y ?? 0));
    return passages.toSorted((a, b) => distance(a) - distance(b))[0]?.documentId;
  }

  /** The first half of the passages point one way, and the rest another. */
  function monitorWithVectors(app: App, embed: Embedder["embed"]) {
    const vectors = async (_: string, ids: number[]) =>
      new Map(ids.map((id, n) => [id, n < 15 ? [1, 0, n / 99] : [0, 1, n / 99]]));
    const semantic = { embedder: { id: "fake", embed }, dense: { vectors, search: vi.fn(), sync: vi.fn() } };
    const monitor = createMonitor({ ...app, semantic });
    onTestFinished(() => monitor.close());
    return monitor;
  }

  it("answers before it is made, then places a question among its passages, with a live score", async () => {
    const app = await appWith(FILES);
    const turnId = await addTurn(app, { question: "Where do ships unload cargo?" });
    expect((await app.monitor.map(filters())).status).toBe("computing");

    const map = await made(app.monitor);
    expect(map).toMatchObject({ basis: "terms", questions: [{ turnId, score: null }] });
    expect(nearestPassage(map)).toMatch(/^ships/);

    await app.turns.saveEvaluation(turnId, { scores: { faithfulness: scored(0.4) } });
    expect((await made(app.monitor)).questions).toEqual([{ ...map.questions[0], score: 0.4 }]);
    await app.database.db.deleteFrom("turns").execute();
    expect((await made(app.monitor)).questions).toEqual([]);
  });

  it("goes by embeddings where there are some", async () => {
    const app = await appWith(FILES);
    await addTurn(app, { question: "Where do ships unload cargo?" });
    const map = await made(monitorWithVectors(app, async () => [[1, 0, 0.05]]));
    expect(map.basis).toBe("embeddings");
    expect(nearestPassage(map)).toMatch(/^bees/);
  });

  it("reports an embedder's failure", async () => {
    const app = await appWith(FILES);
    await addTurn(app);
    const monitor = monitorWithVectors(app, () => Promise.reject(new Error("The key is wrong.")));
    expect(await made(monitor)).toMatchObject({ status: "failed", error: "The key is wrong." });
  });

  it("needs ten points, and can place them even when they are all the same", async () => {
    const app = await testApp();
    expect((await made(app.monitor)).status).toBe("too_small");
    for (let n = 0; n < 10; n++) await addTurn(app);
    await expect.poll(async () => (await made(app.monitor)).questions, { timeout: 50_000 }).toHaveLength(10);
  });
});
