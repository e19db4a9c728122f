import type { RunnableConfig } from "@langchain/core/runnables";
import { announce } from "../events.js";
import type { NodeDependencies, State, Update } from "../state.js";

export async function plan({ reasoner }: NodeDependencies, state: State, config: RunnableConfig): Promise<Update> {
  const { onEvent, ...conversation } = state.request;
  const made = await reasoner.plan(conversation, config);
  const subQuestions = made.subQuestions.map(({ text }) => text);
  await announce("plumbline:plan", { standaloneQuestion: made.question, subQuestions }, config);
  if (made.needsResearch) onEvent?.({ event: "step", data: { step: "plan", subQuestions } });
  return {
    progress: { ...conversation, plan: made, hops: 0, outcomes: [], evidence: [] },
    dropped: [],
    finished: !made.needsResearch,
  };
}
