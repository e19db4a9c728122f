import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { awaitAllCallbacks } from "@langchain/core/callbacks/promises";
import { HumanMessage } from "@langchain/core/messages";
import { RunnableLambda } from "@langchain/core/runnables";
import { expect, onTestFinished, test, vi } from "vitest";
import { traceSchema } from "../../src/contract/turn.js";
import { loadChatModel } from "../../src/providers/chat-model.js";
import { call, checks, inTurn, labelOf, plans, search, testAgent } from "../support/agent.js";
import { oneHop } from "../support/one-hop.js";

test("a hop's calls run at the same time", async () => {
  const script = [plans(["Both?"], search("leave"), search("desks")), checks([true]), { text: "Yes [1][2]." }];
  const { ask, retriever } = await testAgent({ script });
  const searchChains = vi.spyOn(retriever, "searchChains").mockImplementation(async (...args) => {
    await vi.waitUntil(() => searchChains.mock.calls.length === 2, 20_000);
    return retriever.search(...args);
  });
  expect((await ask("Leave and desks?")).trace.toolCalls).toMatchObject([{ status: "ok" }, { status: "ok" }]);
});

test("a broken store fails the turn, where an abstention would mislead", async () => {
  const script = [plans(["Leave?"], search("leave")), checks(["Leave?"], { worthContinuing: false })];
  const { ask, retriever, fake } = await testAgent({ script });
  vi.spyOn(retriever, "searchChains").mockRejectedValue(new Error("disk I/O error"));
  await expect(ask("How much leave?")).rejects.toThrow("disk I/O error");
  expect(JSON.stringify(fake.requests)).not.toContain("disk I/O");
});

test("a search service that failed marks the turn as degraded", async () => {
  const { ask, retriever } = await testAgent({ script: oneHop });
  vi.spyOn(retriever, "searchChains").mockImplementation(async (...args) => ({
    ...(await retriever.search(...args)),
    degraded: ["reranker: 503"],
  }));
  expect(await ask("How much leave?")).toMatchObject({ outcome: "answered", trace: { degraded: ["reranker: 503"] } });
});

test("the trace times every step, and the first token within the last", async () => {
  const { trace } = await (await testAgent({ script: oneHop })).ask("How much leave?");
  expect(traceSchema.parse(trace).steps.map(({ name }) => name)).toEqual(["plan", "research", "check", "answer"]);
  expect(trace.steps.every(({ durationMs }) => durationMs > 0)).toBe(true);
  expect(trace.firstTokenMs).toBeGreaterThan(trace.steps[3]!.startMs);
  expect(trace.firstTokenMs).toBeLessThan(trace.durationMs);
  expect(trace.retrievals).toMatchObject([{ query: "How much leave?" }]);
  expect(trace.contexts[0]?.score).toBeGreaterThan(0);
});

test("concurrent turns never mix", async () => {
  const codes = Array.from({ length: 20 }, (_, n) => `ERR_${4000 + n}`);
  const { ask } = await testAgent({
    documents: codes.map((code) => ({ title: code, text: `${code} happened.` })),
    script: (request) => ({ ...oneHop(request), delayMs: request.text.length % 30, tokenDelayMs: 1 }),
  });
  const turns = await Promise.all(codes.map((code) => ask(code)));
  expect(turns).toMatchObject(
    codes.map((code) => ({
      answer: `${code} happened. [1]`,
      trace: { subQuestions: [code], toolCalls: [{ args: { query: code } }], modelCalls: { length: 3 } },
    })),
  );
});

test("a cited overview resolves to the real section behind it", async () => {
  const text = [
    { text: "Laptops are replaced every three years.", headings: ["Hardware"], page: 2 },
    { text: "Passwords need sixteen characters.", headings: ["Accounts"], page: 7 },
    { text: "This manual covers: Laptops are replaced. Passwords need sixteen characters.", covers: [0, 1] },
  ];
  const script = [plans(["Covers?"], search("covers")), checks([true]), { text: "It has rules for passwords [1]." }];
  const { ask, retriever } = await testAgent({ script, documents: [{ title: "IT", text }] });
  vi.spyOn(retriever, "searchChains").mockImplementation(retriever.search);
  const { citations, trace } = await ask("What does it cover?");

  expect(trace.contexts[0]?.overview).toBe(true);
  expect(citations).toMatchObject([{ section: "Accounts", page: 7, quote: "Passwords need sixteen characters." }]);
  expect(trace.contexts[citations[0]!.context]?.text).toBe("Passwords need sixteen characters.");
});

test("a deprecated source is marked for the model and in its citation", async () => {
  const documents = [{ title: "Old leave", text: "Staff get 20 days of leave.", deprecated: true, date: "2019-01-01" }];
  const { ask, fake } = await testAgent({ script: oneHop, documents });
  expect((await ask("How much leave?")).citations).toMatchObject([{ deprecated: true, date: "2019-01-01" }]);
  expect(fake.requests[2]?.text).toContain('date="2019-01-01" deprecated="true"');
});

test("an answer about which documents exist cites them", async () => {
  const script = inTurn(
    plans(["Which documents are there?"], call("list_documents", {})),
    checks([true]),
    (request) => ({
      text: `There is one on leave [${labelOf(request.text, "Leave")}].`,
    }),
  );
  const { citations, trace } = await (await testAgent({ script })).ask("What documents do you have?");
  expect(citations).toMatchObject([{ documentId: "Leave" }]);
  expect(trace.toolCalls).toMatchObject([{ name: "list_documents", results: 4 }]);
});

test("LANGSMITH_TRACING in the environment sends nothing of a turn to LangSmith", async () => {
  let received = "";
  const collector = createServer((request, response) => {
    request.on("data", (data) => (received += data)).on("end", () => response.end("{}"));
  });
  await once(collector.listen(0, "127.0.0.1"), "listening");
  vi.stubEnv("LANGSMITH_TRACING", "true");
  vi.stubEnv("LANGSMITH_ENDPOINT", `http://127.0.0.1:${(collector.address() as AddressInfo).port}`);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    collector.close();
  });

  const { ask, fake } = await testAgent({ script: oneHop });
  const hostApp = RunnableLambda.from(async () => (await ask("How much leave?")).outcome);
  await ask("How much leave?");
  const judge = await loadChatModel(fake.settings);
  await judge.complete({ system: "Judge.", messages: [new HumanMessage("Is this about leave?")] });
  await hostApp.invoke("the host's own input");
  await awaitAllCallbacks();
  await vi.waitUntil(() => received.includes("the host's own input"), 20_000);
  expect(received.match(/leave/g)).toBeNull();
});
