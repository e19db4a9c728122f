import { describe, expect, it } from "vitest";
import { runOptionsSchema } from "../../src/contract/run.js";
import { testServer } from "../support/app.js";
import { DESKTOP, PHONE, seriousViolations, useBrowser } from "../support/browser.js";
import { openDashboard } from "../support/dashboard.js";
import { addTurn, scored } from "../support/traffic.js";

const newPage = useBrowser();
const SLOW = { timeout: 240_000 };
const MARKUP = '<img src=x onerror=alert(1) id=planted><b id="planted">bold</b>';
const LONG_WORD = "w".repeat(120);

/** A store with markup in every text that a visitor, a document or a model can supply, and the views that show it. */
async function serverFullOfMarkup() {
  const server = await testServer({ PLUMBLINE_WORKER: "false" });
  const { app } = server;
  const source = { documentId: `${MARKUP}/a`, title: MARKUP, url: "javascript:alert(1)" };
  const text = `Tides turn twice a day. ${MARKUP} ${LONG_WORD}`;
  const row = { id: source.documentId, title: source.title, url: source.url, note: MARKUP, text };
  await app.ingestor.upload({ name: "tides.jsonl", bytes: Buffer.from(JSON.stringify(row)) });

  const passage = { id: 1, ...source, section: MARKUP, text, score: 1 };
  const claims = (["supported", "unsupported", "contradicted"] as const).map((verdict) => ({
    text: `This is ${verdict}.`,
    verdict,
    evidence: { context: 0, quote: MARKUP },
  }));
  const id = await addTurn(app, {
    question: `${MARKUP} ${LONG_WORD}`,
    model: MARKUP,
    answer: `${claims.map((claim) => claim.text).join(" ")} [1] ${MARKUP} [link](javascript:alert(1)) ![](/planted.png)`,
    citations: [{ n: 1, ...source, quote: MARKUP, context: 0 }],
    contexts: [passage],
    steps: [{ name: "plan", startMs: 0, durationMs: 1 }],
    subQuestions: [MARKUP],
    retrievals: [{ query: MARKUP, stages: [{ name: "keyword", hits: [passage] }] }],
    scores: { faithfulness: { status: "scored", value: 0.3, passed: false, judge: "local", reason: MARKUP, claims } },
    cause: "not_in_documents",
    faithful: true,
  });
  await app.turns.rate(id, { rating: "down", reason: MARKUP, comment: MARKUP });
  for (let n = 0; n < 10; n++)
    await addTurn(app, { hoursAgo: n * 9, scores: { faithfulness: scored(n / 9, "anthropic:a-long-model-name") } });
  const alert = {
    id: "a",
    key: "a",
    signal: "faithfulness",
    message: MARKUP,
    value: 0,
    bound: 1,
    fired_at: Date.now(),
  };
  await app.database.db.insertInto("alerts").values(alert).execute();

  async function run(answer: string) {
    const cases = [{ id: "1", question: `When do tides turn? ${MARKUP}`, given: { answer, contexts: [{ text }] } }];
    const runId = await app.runs.create(cases, runOptionsSchema.parse({ kind: "score", name: MARKUP }));
    await (await app.runs.start(runId)).ended;
    return runId;
  }
  const views: Record<string, string>[] = [
    { view: "overview" },
    { view: "turns", q: MARKUP },
    { view: "turns", id },
    { view: "gaps" },
    { view: "documents", search: "tides" },
    { view: "documents", id: source.documentId },
    { view: "runs" },
    { view: "runs", baseline: await run("Tides turn twice a day."), id: await run("Tides turn 9 times a day.") },
    { view: "alerts" },
  ];
  return { url: server.url, views };
}

describe("every view", () => {
  it.each([
    ["a light desktop", { ...DESKTOP, colorScheme: "light" }],
    ["a dark phone", { ...PHONE, colorScheme: "dark" }],
  ] as const)("shows markup as text, fits and passes axe on %s", SLOW, async (_, device) => {
    const [{ url, views }, page] = [await serverFullOfMarkup(), await newPage(device)];
    for (const view of views) {
      await openDashboard(page, url, view);
      await page.locator("main", { hasText: MARKUP }).waitFor();
      const found = {
        planted: await page.locator("#planted, main img, a[href^=javascript]").count(),
        width: await page.evaluate("document.documentElement.scrollWidth"),
        violations: await seriousViolations(page),
      };
      expect.soft(found, JSON.stringify(view)).toEqual({ planted: 0, width: device.viewport.width, violations: [] });
    }
  });

  it("says what to do next while it is empty", SLOW, async () => {
    const [{ url }, page] = [await testServer(), await newPage()];
    const advice = {
      overview: "Ask a question",
      turns: "Ask a question",
      gaps: "Add documents",
      documents: "plumbline ingest",
      runs: "plumbline eval",
      alerts: "PLUMBLINE_ALERT_RULES",
    };
    for (const [view, words] of Object.entries(advice)) {
      await openDashboard(page, url, { view });
      await page.locator(".empty", { hasText: words }).first().waitFor();
      expect.soft(await seriousViolations(page), view).toEqual([]);
    }
  });
});
