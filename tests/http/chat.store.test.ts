import { expect, test, vi } from "vitest";
import { replySchema } from "../../src/contract/chat.js";
import { turnSchema } from "../../src/contract/turn.js";
import { AS_ADMIN, handbookServer } from "../support/app.js";
import { claudeEngine } from "../support/claude.js";
import { eventsOf, STREAMING } from "../support/events.js";
import { oneHop } from "../support/one-hop.js";

const QUESTION = "Who leads Project Osprey?";

test("a question gets a cited reply, and then its scores", async () => {
  const { chat, scored, json } = await handbookServer();
  const reply = await chat(QUESTION);
  expect(reply).toEqual(replySchema.parse(reply));
  expect(reply).toMatchObject({
    outcome: "answered",
    engine: "local",
    answer: expect.stringContaining("Tamsin Okoro"),
  });
  expect(reply.citations[0]).toMatchObject({ n: 1, documentId: "projects.md" });

  const { evaluation, toolCalls } = turnSchema.parse(await scored(reply.turnId));
  expect(toolCalls[0]).toMatchObject({ name: "search", status: "ok" });
  for (const metric of ["faithfulness", "goal_accuracy", "tool_call_accuracy"])
    expect(evaluation.scores[metric]?.status).toBe("scored");
  expect(await json("GET", `/api/turns/${reply.turnId}/check`, undefined, {})).toEqual({
    status: "supported",
    unsupported: [],
  });
});

test("a stream shows steps, then tokens that add up to the answer, then a turn that is already stored", async () => {
  const { request, app } = await handbookServer((await claudeEngine()).env);
  const response = await request("POST", "/api/chat", { message: QUESTION }, STREAMING);
  expect(response.headers.get("x-accel-buffering")).toBe("no");
  const events = await eventsOf(response);
  expect(events.map(({ event }) => event).join(" ")).toMatch(/^(step )+(token )+done$/);
  const reply = events.at(-1)!.data;
  expect(events.map(({ data }) => data.text ?? "").join("")).toBe(reply.answer);
  expect(await app.turns.get(reply.turnId)).toMatchObject({ engine: "anthropic", answer: reply.answer });
});

test("a follow-up finds its history in the stored conversation", async () => {
  const { chat } = await handbookServer();
  const { conversationId } = await chat(QUESTION);
  const reply = await chat({ message: "Which office does she work from?", conversationId });
  expect(reply).toMatchObject({ conversationId, answer: expect.stringContaining("Harbour") });
});

test("a retry takes the place of its turn in the history", async () => {
  const claude = await claudeEngine();
  const { chat } = await handbookServer(claude.env);
  const { conversationId, turnId } = await chat("A first wording, about walruses");
  claude.requests.length = 0;
  await chat({ message: QUESTION, conversationId, retryOf: turnId });
  await chat({ message: "And Project Osprey's purpose?", conversationId });
  expect(claude.requests.map(({ text }) => text).join()).not.toContain("walruses");
  expect(claude.requests.at(-3)?.text).toContain(QUESTION);
});

test("a provider's failure is recorded, and only the operator reads its words", async () => {
  const claude = await claudeEngine(() => ({ status: 529, error: "shard 7 is on fire" }));
  const { request, app } = await handbookServer(claude.env);
  const visitor = await request("POST", "/api/chat", { message: QUESTION }, {});
  expect(visitor.status).toBe(502);
  expect(await visitor.json()).toEqual({
    error: { code: "provider_failed", message: expect.not.stringContaining("shard") },
  });
  const streamed = await eventsOf(await request("POST", "/api/chat", { message: QUESTION }, STREAMING));
  expect(streamed.at(-1)).toEqual({
    event: "error",
    data: { error: { code: "provider_failed", message: expect.not.stringContaining("shard") } },
  });
  expect(await (await request("POST", "/api/chat", { message: QUESTION })).text()).toContain("shard 7");
  expect(await app.database.db.selectFrom("turns").select("outcome").execute()).toEqual(
    Array(3).fill({ outcome: "failed" }),
  );
});

test("a client that leaves cancels the model call, and the turn is recorded", async () => {
  const claude = await claudeEngine(() => ({ hang: true }));
  const { url, app } = await handbookServer(claude.env);
  const leaving = new AbortController();
  await fetch(`${url}/api/chat`, {
    method: "POST",
    headers: STREAMING,
    body: JSON.stringify({ message: QUESTION }),
    signal: leaving.signal,
  });
  await vi.waitUntil(() => claude.requests.length === 1, { timeout: 30_000 });
  leaving.abort();
  await app.chat.settled();
  await vi.waitUntil(() => claude.requests[0]?.abandoned, { timeout: 30_000 });
  expect(await app.database.db.selectFrom("turns").select("outcome").execute()).toEqual([{ outcome: "cancelled" }]);
});

test("shutting down lets an open stream finish", async () => {
  const claude = await claudeEngine((request) => ({ ...oneHop(request), delayMs: 100 }));
  const { request, close } = await handbookServer(claude.env);
  const response = await request("POST", "/api/chat", { message: QUESTION }, STREAMING);
  const [events] = await Promise.all([eventsOf(response), close()]);
  expect(events.at(-1)?.event).toBe("done");
});

test("NUL bytes, lone surrogates, and search or SQL syntax stay text", async () => {
  const { chat, scored, json, request } = await handbookServer();
  for (const noise of [
    "\0",
    "\ud800",
    `" OR NEAR(a b) * -x col:y ^ {`,
    "'); DROP TABLE turns; --",
    "\\ & | ! :* <-> %_ $1 ?",
  ]) {
    const reply = await chat({ message: `${QUESTION} ${noise}`, filter: { [`k${noise}`]: { $ne: noise } } });
    expect((await scored(reply.turnId)).question).toBe(`${QUESTION} ${noise.toWellFormed().replace("\0", "\uFFFD")}`);
    const { hits } = await json<{ hits: { documentId: string }[] }>("POST", "/api/search", {
      query: `Osprey ${noise}`,
    });
    expect(hits[0]?.documentId).toBe("projects.md");
    expect(
      (await request("POST", `/api/turns/${reply.turnId}/feedback`, { rating: "down", comment: noise }, AS_ADMIN))
        .status,
    ).toBe(204);
  }
  expect((await request("GET", "/api/turns/a%00b")).status).toBe(404);
});

test("an answer from elsewhere is scored, even with no question and no context", async () => {
  const { json } = await handbookServer();
  const body = {
    user_input: "",
    response: "The fund holds 12 crowns.",
    retrieved_contexts: [],
    metrics: ["faithfulness"],
  };
  expect(await json("POST", "/api/evaluate", body)).toMatchObject({
    scores: { faithfulness: { status: "scored", value: 0, passed: false } },
  });
});
