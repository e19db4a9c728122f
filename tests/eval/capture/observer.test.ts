import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { Document } from "@langchain/core/documents";
import { AIMessage } from "@langchain/core/messages";
import { StringOutputParser } from "@langchain/core/output_parsers";
import { ChatPromptTemplate } from "@langchain/core/prompts";
import { BaseRetriever } from "@langchain/core/retrievers";
import { RunnableLambda, RunnablePassthrough, RunnableSequence } from "@langchain/core/runnables";
import { tool } from "@langchain/core/tools";
import { FakeListChatModel } from "@langchain/core/utils/testing";
import { MessagesAnnotation, START, StateGraph } from "@langchain/langgraph";
import { ToolNode } from "@langchain/langgraph/prebuilt";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { type TurnRecord, turnRecordSchema } from "../../../src/contract/turn.js";
import { createObserver } from "../../../src/eval/capture/observer.js";
import { testApp } from "../../support/app.js";
import { scratchFolder } from "../../support/database.js";

class EchoRetriever extends BaseRetriever {
  lc_namespace = ["test"];
  override async _getRelevantDocuments(query: string) {
    await sleep(query.length % 7);
    return [new Document({ pageContent: `About ${query}`, metadata: { source: "faq.md", score: 0.8 } })];
  }
}

function observe() {
  const turns: TurnRecord[] = [];
  const record = async (turn: TurnRecord) => void turns.push(turnRecordSchema.parse(turn));
  return { turns, callbacks: [createObserver({ record })] };
}

const ragChain = (answer: string) =>
  RunnableSequence.from([
    { context: new EchoRetriever().pipe((found) => found[0]?.pageContent), question: new RunnablePassthrough() },
    ChatPromptTemplate.fromTemplate("Use {context} to answer {question}"),
    new FakeListChatModel({ responses: [answer] }),
    new StringOutputParser(),
  ]);

const RAG_TURN = {
  question: "hours?",
  answer: "At 8.",
  outcome: "answered",
  engine: "external",
  contexts: [{ documentId: "faq.md", text: "About hours?", score: 0.8 }],
  toolCalls: [{ name: "EchoRetriever", args: { query: "hours?" }, status: "ok", results: 1 }],
  modelCalls: [{ status: "ok" }],
};

test("a chain becomes one turn, invoked or streamed", async () => {
  const { turns, callbacks } = observe();
  await ragChain("At 8.").invoke("hours?", { callbacks });
  for await (const _ of await ragChain("At 8.").stream("hours?", { callbacks }));
  expect(turns).toMatchObject([RAG_TURN, RAG_TURN]);
});

test("a graph of messages becomes one turn, with its steps, tool calls and thread", async () => {
  const tools = [
    tool(({ city }) => `It is 9 degrees in ${city}.`, { name: "weather", schema: z.object({ city: z.string() }) }),
    tool(async (_, config) => JSON.stringify(await new EchoRetriever().invoke("coats", config)), {
      name: "advice",
      schema: z.object({}),
    }),
  ];
  const tool_calls = [
    { id: "1", name: "weather", args: { city: "Oslo" } },
    { id: "2", name: "advice", args: {} },
  ];
  const graph = new StateGraph(MessagesAnnotation)
    .addNode("choose", () => ({ messages: [new AIMessage({ content: "", tool_calls })] }))
    .addNode("tools", new ToolNode(tools))
    .addNode("reply", async ({ messages }) => ({
      messages: [await new FakeListChatModel({ responses: ["9 degrees."] }).invoke(messages)],
    }))
    .addEdge(START, "choose")
    .addEdge("choose", "tools")
    .addEdge("tools", "reply")
    .compile();
  const { turns, callbacks } = observe();
  const input = { messages: [{ role: "user", content: "Weather in Oslo?" }] };
  const config = { callbacks, configurable: { thread_id: "thread-1" } };
  await graph.invoke(input, config);
  for await (const _ of await graph.stream(input, { ...config, streamMode: "updates" }));

  const expected = {
    question: "Weather in Oslo?",
    answer: "9 degrees.",
    conversationId: "thread-1",
    steps: [{ name: "choose" }, { name: "tools" }, { name: "reply" }],
    toolCalls: tool_calls.map(({ name, args }) => ({ name, args, status: "ok" })),
    contexts: [{ text: "It is 9 degrees in Oslo." }, { text: "About coats" }],
  };
  expect(turns).toMatchObject([expected, expected]);
});

test("concurrent runs never mix", async () => {
  const { turns, callbacks } = observe();
  const questions = Array.from({ length: 30 }, (_, n) => `q${"?".repeat(n)}`);
  await Promise.all(questions.map((question) => ragChain(`a ${question}`).invoke(question, { callbacks })));
  expect(turns.map(({ question }) => question).sort()).toEqual(questions);
  for (const turn of turns) {
    expect(turn).toMatchObject({ answer: `a ${turn.question}`, contexts: [{ text: `About ${turn.question}` }] });
  }
});

test("refusals, failures and aborts are turns too", async () => {
  const { turns, callbacks } = observe();
  await new FakeListChatModel({ responses: ["Sorry, I couldn't find that."] }).invoke("Why?", { callbacks });
  const broken = RunnableLambda.from(() => Promise.reject(new Error("no index")));
  await expect(broken.invoke({ question: "Why?" }, { callbacks })).rejects.toThrow("no index");
  const controller = new AbortController();
  const left = RunnableLambda.from(async () => {
    controller.abort();
    await sleep(20);
  });
  await expect(left.invoke("Why?", { callbacks, signal: controller.signal })).rejects.toThrow();
  expect(turns).toMatchObject([
    { outcome: "abstained" },
    { outcome: "failed", error: { message: "no index" } },
    { outcome: "cancelled" },
  ]);
});

test("a run that answers no question is no turn", async () => {
  const { turns, callbacks } = observe();
  await new EchoRetriever().invoke("hours?", { callbacks });
  await RunnableLambda.from(() => ({ indexed: 3 })).invoke({ folder: "docs" }, { callbacks });
  expect(turns).toEqual([]);
});

test("a turn that cannot be stored does not fail the app", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const callbacks = [createObserver({ record: () => Promise.reject(new Error("disk full")) })];
  expect(await ragChain("At 8.").invoke("hours?", { callbacks })).toBe("At 8.");
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("disk full"));
});

test("the example runs with no key, and its wrong answer is flagged", async () => {
  const example = resolve("examples/observe-your-app.ts");
  const env = { PATH: process.env.PATH, PLUMBLINE_DATA_DIR: scratchFolder() };
  await promisify(execFile)(resolve("node_modules/.bin/tsx"), [example], { env, cwd: scratchFolder() });

  const app = await testApp({ PLUMBLINE_DATA_DIR: env.PLUMBLINE_DATA_DIR });
  const { id } = await app.database.db.selectFrom("turns").select("id").executeTakeFirstOrThrow();
  expect(await app.turns.get(id)).toMatchObject({
    question: "When does the Harbour office open?",
    evaluation: { status: "done", scores: { faithfulness: { passed: false } } },
  });
  expect(readFileSync(example, "utf8").split("\n").length).toBeLessThan(30);
});
