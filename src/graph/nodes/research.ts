import { setMaxListeners } from "node:events";
import type { RunnableConfig } from "@langchain/core/runnables";
import { withAccess } from "../../tools/define-tool.js";
import { announce } from "../events.js";
import { gatherEvidence } from "../evidence.js";
import type { Research, ToolRequest } from "../reasoner.js";
import type { NodeDependencies, State, Update } from "../state.js";
import { runCall, searchRequest } from "../tool-calls.js";

/** One hop: the reasoner chooses calls, and they run in parallel until they end or the turn's time does. */
export async function research(dependencies: NodeDependencies, state: State, config: RunnableConfig): Promise<Update> {
  const clock = new AbortController();
  const timer = setTimeout(
    () => clock.abort(new Error("The time for research ran out.")),
    Math.max(0, state.deadline - performance.now()),
  );
  const signal = config.signal ? AbortSignal.any([config.signal, clock.signal]) : clock.signal;
  // Every call listens, and the budget of calls may be more than Node takes for a leak.
  setMaxListeners(0, signal);
  try {
    const { progress = state.progress, ...rest } = await hop(dependencies, state, { ...config, signal });
    return { ...rest, progress: clock.signal.aborted ? { ...progress, exhausted: "time" } : progress };
  } catch (error) {
    if (!clock.signal.aborted) throw error;
    return { progress: { ...state.progress, exhausted: "time" }, finished: true };
  } finally {
    clearTimeout(timer);
  }
}

async function hop(dependencies: NodeDependencies, state: State, config: RunnableConfig): Promise<Update> {
  const { tools, budgets, log } = dependencies;
  const { progress, request } = state;
  const wanted = await chooseCalls(dependencies, progress, config);
  if (wanted.length === 0) return { finished: true };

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
  return { progress: { ...progress, hops, outcomes, evidence }, dropped };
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
