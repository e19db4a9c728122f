import type { RowResult, RunOptions, TestCase } from "../../contract/run.js";
import { DEFAULT_COLLECTION } from "../../contract/scope.js";
import { messageOf } from "../../errors.js";
import type { Agent } from "../../graph/types.js";
import type { Evaluator, Sample } from "../sample.js";

export interface CaseRunner {
  agent(): Promise<Agent>;
  evaluator: Evaluator;
}

type Answered = Pick<Sample, "answer" | "contexts"> & Partial<Sample> & { durationMs?: number };

/** Answers one case, unless it brought its answer, and scores it. Nothing of it enters the live turns. */
export async function runCase(
  runner: CaseRunner,
  testCase: TestCase,
  options: RunOptions,
  signal: AbortSignal,
): Promise<RowResult> {
  const { id: _id, collection: _collection, groups: _groups, filter: _filter, given, ...known } = testCase;
  let answered: Answered;
  try {
    answered = options.kind === "score" && given ? given : await ask(await runner.agent(), testCase, options, signal);
  } catch (error) {
    signal.throwIfAborted();
    return { answer: "", outcome: "failed", contexts: [], scores: {}, error: messageOf(error) };
  }
  const scores = await runner.evaluator.evaluate({ ...known, ...answered }, { metrics: options.metrics, signal });
  const { answer, outcome, citations, durationMs } = answered;
  const contexts = answered.contexts.map(({ text, documentId, title }) => ({ text, documentId, title }));
  return { answer, outcome, citations, contexts, scores, durationMs };
}

async function ask(agent: Agent, testCase: TestCase, options: RunOptions, signal: AbortSignal): Promise<Answered> {
  const { TurnCapture } = await import("../capture/turn-capture.js");
  const { question, history = [], filter, collection, groups } = testCase;
  const capture = new TurnCapture();
  const scope = {
    collection: options.collection ?? collection ?? DEFAULT_COLLECTION,
    groups: groups ?? ("all" as const),
  };
  const answer = await agent.run({ message: question, history, scope, filter, signal, callbacks: [capture] });
  const { standaloneQuestion, contexts, subQuestions, toolCalls, durationMs } = capture.trace();
  return { ...answer, question: standaloneQuestion || question, contexts, subQuestions, toolCalls, durationMs };
}
