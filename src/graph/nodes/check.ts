import type { RunnableConfig } from "@langchain/core/runnables";
import { announce } from "../events.js";
import { gatherEvidence } from "../evidence.js";
import { gapsOf } from "../outcome.js";
import type { Research } from "../reasoner.js";
import type { Move, NodeDependencies, State } from "../state.js";

/** Not bound by the deadline: whatever research found is weighed before it is used. */
export async function check(dependencies: NodeDependencies, state: State, config: RunnableConfig): Promise<Move> {
  const { reasoner, budgets } = dependencies;
  const assessment = await reasoner.check(state.progress, config);
  const { evidence, dropped } = gatherEvidence(state.progress.outcomes, assessment.ranking, budgets.contextTokens);
  const progress = { ...state.progress, assessment, evidence };

  const missing = gapsOf(progress);
  const sufficient = missing.length === 0;
  await announce("plumbline:evidence", { contexts: evidence, dropped }, config);
  await announce("plumbline:check", { missing }, config);
  state.request.onEvent?.({ event: "step", data: { step: "check", sufficient, missing } });

  if (sufficient || !assessment.worthContinuing) return { update: { progress, dropped }, goto: "answer" };
  const exhausted = spentBudget(dependencies, state);
  return { update: { progress: { ...progress, exhausted }, dropped }, goto: exhausted ? "answer" : "research" };
}

function spentBudget({ budgets }: NodeDependencies, { progress, deadline }: State): Research["exhausted"] {
  if (progress.exhausted === "time" || performance.now() >= deadline) return "time";
  if (progress.outcomes.length >= budgets.toolCalls) return "tool_calls";
  if (progress.hops >= budgets.hops) return "hops";
  return undefined;
}
