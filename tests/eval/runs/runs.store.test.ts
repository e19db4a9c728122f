import { expect, test, vi } from "vitest";
import { type Run, type RunDetail, runDetailSchema, runOptionsSchema } from "../../../src/contract/run.js";
import { handbookServer, testApp } from "../../support/app.js";
import { claudeEngine } from "../../support/claude.js";
import { emptyStore } from "../../support/database.js";
import { oneHop } from "../../support/one-hop.js";

const ROWS = ["first", "second", "third"].map((id) => ({
  id,
  question: `Who leads Project Osprey, ${id}?`,
  reference: "Tamsin Okoro",
}));
const CASES = ROWS.map(({ id, question }) => ({ id, question }));
const ONE_AT_A_TIME = runOptionsSchema.parse({ concurrency: 1 });

/** A server whose model misbehaves on the second row, until it is mended. */
async function stumbling(fault: object) {
  const model = { mended: false };
  const claude = await claudeEngine((request) =>
    request.text.includes("second") && !model.mended ? fault : oneHop(request),
  );
  const store = await emptyStore();
  const server = await handbookServer({ ...store, ...claude.env });
  const reaches = (id: string, wanted: (run: Run) => boolean) =>
    vi.waitUntil(() => server.json<RunDetail>("GET", `/api/runs/${id}`).then((run) => wanted(run) && run), {
      timeout: 50_000,
    });
  return { ...server, claude, model, store, reaches };
}

test("a run cancelled over HTTP keeps its rows, resumes where it was, and stays out of live traffic", async () => {
  const { json, request, reaches, model, claude, app } = await stumbling({ hang: true });
  const { id } = await json<Run>("POST", "/api/runs", { rows: ROWS, concurrency: 1 });
  await reaches(id, ({ finished }) => finished === 1);
  expect((await request("POST", `/api/runs/${id}/resume`)).status).toBe(400);
  await request("POST", `/api/runs/${id}/cancel`);
  expect(await json("GET", "/api/runs")).toMatchObject({ runs: [{ status: "stopped", finished: 1, total: 3 }] });

  model.mended = true;
  claude.requests.length = 0;
  await json("POST", `/api/runs/${id}/resume`);
  const run = runDetailSchema.parse(await reaches(id, ({ status }) => status === "done"));
  expect(claude.requests.map(({ text }) => text).join()).not.toContain("Osprey, first");
  expect(run.summary).toContainEqual(expect.objectContaining({ metric: "goal_accuracy", mean: 1, scored: 3 }));
  expect(run.settings).toMatchObject({ engine: "anthropic", judge: "local" });
  expect(await app.database.db.selectFrom("turns").select("id").execute()).toEqual([]);
});

test("a timeout, or a cancel from another process, stops a run", async () => {
  const { app, store } = await stumbling({ hang: true });
  const id = await app.runs.create(CASES.slice(1), ONE_AT_A_TIME);
  const timed = await app.runs.start(id, { limits: { timeoutSeconds: 0.2 } });
  expect(await timed.ended).toMatchObject({ status: "stopped", finished: 0 });

  const { ended } = await app.runs.start(id);
  const other = await testApp(store);
  await other.runs.cancel(id);
  expect((await ended).status).toBe("stopped");
  await expect(other.runs.start(id)).rejects.toThrow(/began with another engine/);
});

test("a provider's failure costs one row, which resuming tries again", async () => {
  const { app, model } = await stumbling({ status: 529 });
  const id = await app.runs.create(CASES, ONE_AT_A_TIME);
  expect(await (await app.runs.start(id)).ended).toMatchObject({ status: "done", finished: 3, errors: 1 });
  model.mended = true;
  expect(await (await app.runs.start(id)).ended).toMatchObject({ status: "done", finished: 3, errors: 0 });
});

test("a live turn becomes a case in one call, and is asked again in its own scope", async () => {
  const { chat, json, reaches } = await stumbling({});
  const { turnId } = await chat("How much does the reserve fund hold?");
  await json("POST", `/api/turns/${turnId}/case`);
  const { id } = await json<Run>("POST", "/api/runs", {});
  const { rows } = await reaches(id, ({ status }) => status === "done");
  expect(rows).toMatchObject([{ case: { id: turnId, groups: [] }, result: { outcome: "abstained" } }]);
  expect(JSON.stringify(rows)).not.toContain("740");
});
