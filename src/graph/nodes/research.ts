import { setMaxListeners } from "node:events";
import type { RunnableConfig } from "@langchain/core/runnables";
import { withAccess } from "../../tools/define-tool.js";
import { announce } from "../events.js";
import { gatherEvidence } from "../evidence.js";
import type { Research, ToolRequest } from "../reasoner.js";
import type { Move, NodeDependencies, State } from "../state.js";
import { runCall, searchRequest } from "../tool-calls.js";

/** One hop: the reasoner chooses calls, and they run in parallel until they end or the turn's time does. */
export async function research(dependencies: NodeDependencies, state: State, config: RunnableConfig): Promise<Move> {
  const clock = new AbortController();
  const timer = setTimeout(
    () => clock.abort(new Error("The time for research ran out.")),
    Math.max(0, state.deadline - performance.now()),
  );
  const signal = config.signal ? AbortSignal.any([config.signal, clock.signal]) : clock.signal;
  // Every call listens, and the budget of calls may be more than Node takes for a leak.
  setMaxListeners(0, signal);
  try {
    const move = await hop(dependencies, state, { ...config, signal });
    return clock.signal.aborted ? outOfTime(state, move) : move;
  } catch (error) {
    if (!clock.signal.aborted) throw error;
    return outOfTime(state, { update: {}, goto: "answer" });
  } finally {
    clearTimeout(timer);
  }
}

function outOfTime(state: State, { update, goto }: Move): Move {
  return { update: { ...update, progress: { ...(update.progress ?? state.progress), exhausted: "time" } }, goto };
}

async function hop(dependencies: NodeDependencies, state: State, config: RunnableConfig): Promise<Move> {
  const { tools, budgets, log } = dependencies;
  const { progress, request } = state;
  const wanted = await chooseCalls(dependencies, progress, config);
  if (wanted.length === 0) return { update: {}, goto: "answer" };

  const calls = wanted.slice(0, budgets.toolCalls - progress.outcomes.length);
  for (const call of calls) {
    request.onEvent?.({ event: "step", data: { step: "research", tool: call.name, query: subjectOf(call) } });
  }
  const scoped = withAccess(config, { scope: request.scope, filter: request.filter });
  const results = await Promise.all(calls.map((call) => runCall(tools, call, scoped)));
  for (const { name, fault } of results) {
    if (fault && !config.signal?.aborted) log.warn({ tool: name, err: fault }, "A tool failed");
  }

  const hops = progress.hops + 1;
  const outcomes = [...progress.outcomes, ...results.map((result) => ({ ...result, hop: hops }))];
  const { evidence, dropped } = gatherEvidence(outcomes, progress.assessment?.ranking ?? [], budgets.contextTokens);
  await announce("plumbline:evidence", { contexts: evidence, dropped }, config);
  return { update: { progress: { ...progress, hops, outcomes, evidence }, dropped }, goto: "check" };
}

async function chooseCalls(
  { reasoner }: NodeDependencies,
  progress: Research,
  config: RunnableConfig,
): Promise<ToolRequest[]> {
  if (progress.hops > 0) return reasoner.research(progress, config);
  const calls = progress.plan.calls ?? (await reasoner.research(progress, config));
  // A question of fact is always searched, whatever the reasoner chose.
  return calls.length > 0 ? calls : [searchRequest(progress.plan.question, "search_question")];
}

function subjectOf({ args }: ToolRequest): string {
  return [args.query, args.section, args.documentId, args.match].find((value) => typeof value === "string") ?? "";
}
