import { describe, expect, it } from "vitest";
import type { Passage } from "../../../src/contract/passage.js";
import { folderOf, testServer } from "../../support/app.js";
import { runCli } from "../../support/cli.js";
import { emptyStore } from "../../support/database.js";
import { fakeCohere } from "../../support/fake-cohere.js";
import { fakePinecone } from "../../support/fake-pinecone.js";

const FILES = {
  "parking.md": "# Parking\n\nEvery car must be parked behind the depot.",
  "sickness.md": "# Sickness\n\nStaff must see a doctor after three days of sickness.",
  "leave.md": "# Leave\n\nA holiday is booked in the staff portal.",
};
const QUESTION = "Where must a car be parked?";

async function serve(settings: Record<string, string> = {}) {
  const [cohere, pinecone] = await Promise.all([fakeCohere(), fakePinecone()]);
  const patient = { PLUMBLINE_SEARCH_TIMEOUT_MS: "50000" };
  const server = await testServer({ ...patient, ...cohere.settings, ...pinecone.settings, ...settings });
  expect((await server.app.ingestor.sync([folderOf(FILES)], { collection: "default" })).failed).toEqual([]);
  pinecone.settle();
  return { ...server, cohere, pinecone };
}

describe("a server on Cohere and Pinecone", () => {
  it("finds a passage that shares no word with the query", async () => {
    const { json } = await serve();
    const { hits } = await json<{ hits: Passage[] }>("POST", "/api/search", { query: "physician" });
    expect(hits[0]?.title).toBe("Sickness");
  });

  it("keeps each stage of the search in the turn", async () => {
    const { chat, scored } = await serve();
    const turn = await scored((await chat(QUESTION)).turnId);

    expect(turn).toMatchObject({ answer: expect.stringContaining("behind the depot"), degraded: [] });
    const stages = turn.retrievals[0]?.stages.map(({ name }) => name);
    expect(stages).toEqual(expect.arrayContaining(["keyword", "dense", "fused", "reranked"]));
  });

  it.each([
    ["cohere", "/embed", { status: 500 }, "Cohere: answered 500"],
    ["cohere", "/rerank", { status: 429, retryAfter: "3600" }, "Cohere: answered 429"],
    ["cohere", "/rerank", { body: { results: [{ index: 99, relevance_score: 1 }] } }, "cannot be read"],
    ["pinecone", "/query", "drop", "Pinecone: cannot be reached"],
    ["pinecone", "/query", "hang", "did not answer in time"],
  ] as const)("answers, and marks the turn as degraded, when %s%s gives %j", async (name, path, fault, reason) => {
    const server = await serve(fault === "hang" ? { PLUMBLINE_SEARCH_TIMEOUT_MS: "1500" } : {});
    server[name].fail(path, fault);
    const reply = await server.chat(QUESTION);

    expect(reply.answer).toContain("behind the depot");
    expect(JSON.stringify(reply)).not.toContain(reason);
    expect((await server.scored(reply.turnId)).degraded.join()).toContain(reason);
  });
});

describe("plumbline reembed", () => {
  it("is named by a mismatch, and mends it", async () => {
    const cohere = await fakeCohere();
    const folder = folderOf(FILES);
    const env = { ...(await emptyStore()), ...cohere.settings };
    expect((await runCli(["ingest", folder], { env })).code).toBe(0);
    const changed = { env: { ...env, PLUMBLINE_EMBEDDING_MODEL: "embed-english-light-v3.0" } };

    const refused = await runCli(["ingest", folder], changed);
    expect(refused.code).toBe(1);
    expect(refused.stdout + refused.stderr).toContain("Run `plumbline reembed`");
    expect(await runCli(["reembed"], changed)).toMatchObject({
      code: 0,
      stdout: "Embedded 3 passages with cohere/embed-english-light-v3.0 (384 dimensions).\n",
    });
    expect((await runCli(["ingest", folder], changed)).code).toBe(0);
  });

  it("says what to set when there is no embedder", async () => {
    const result = await runCli(["reembed"], { env: await emptyStore() });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining("COHERE_API_KEY") });
  });

  it("ends with the reason when the provider is down", async () => {
    const cohere = await fakeCohere();
    cohere.fail("/embed", "drop");
    const result = await runCli(["reembed"], { env: { ...(await emptyStore()), ...cohere.settings } });
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("Cohere: cannot be reached") });
  });
});
