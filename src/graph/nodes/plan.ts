import type { RunnableConfig } from "@langchain/core/runnables";
import { announce } from "../events.js";
import type { Move, NodeDependencies, State } from "../state.js";

export async function plan({ reasoner }: NodeDependencies, state: State, config: RunnableConfig): Promise<Move> {
  const { onEvent, ...conversation } = state.request;
  const made = await reasoner.plan(conversation, config);
  const subQuestions = made.subQuestions.map(({ text }) => text);
  await announce("plumbline:plan", { standaloneQuestion: made.question, subQuestions }, config);
  if (made.needsResearch) onEvent?.({ event: "step", data: { step: "plan", subQuestions } });
  return {
    update: { progress: { ...conversation, plan: made, hops: 0, outcomes: [], evidence: [] }, dropped: [] },
    goto: made.needsResearch ? "research" : "answer",
  };
}
