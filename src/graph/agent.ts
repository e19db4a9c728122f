import type { RunnableConfig } from "@langchain/core/runnables";
// The main entry point turns on async hooks, which slow every promise. The nodes pass their config by hand instead.
import { Command, END, START, StateGraph } from "@langchain/langgraph/web";
import type { Log } from "../log.js";
import { untraced } from "../providers/untraced.js";
import type { Settings } from "../settings/index.js";
import type { ToolDependencies } from "../tools/define-tool.js";
import { createTools } from "../tools/index.js";
import { answer } from "./nodes/answer.js";
import { check } from "./nodes/check.js";
import { plan } from "./nodes/plan.js";
import { research } from "./nodes/research.js";
import type { Reasoner } from "./reasoner.js";
import { type State, TurnState } from "./state.js";
import type { Agent, AgentAnswer, AgentRequest } from "./types.js";

export interface AgentDependencies extends ToolDependencies {
  reasoner: Reasoner;
  settings: Pick<Settings, "agent">;
  log: Log;
}

/** plan ─▶ research ⇄ check ─▶ answer. Compiled once, and shared by all turns. */
export function createAgent(dependencies: AgentDependencies): Agent {
  const { reasoner, settings } = dependencies;
  const { budgets } = settings.agent;
  const parts = { ...dependencies, budgets, tools: createTools(dependencies) };
  // A conditional edge is a run of its own, with callbacks and a copy of the state. A command costs neither.
  const moving =
    (node: typeof plan) =>
    async (state: State, config: RunnableConfig): Promise<Command> =>
      new Command(await node(parts, state, config));

  const graph = new StateGraph(TurnState)
    .addNode("plan", moving(plan), { ends: ["research", "answer"] })
    .addNode("research", moving(research), { ends: ["check", "answer"] })
    .addNode("check", moving(check), { ends: ["research", "answer"] })
    .addNode("answer", (state, config) => answer(parts, state, config))
    .addEdge(START, "plan")
    .addEdge("answer", END)
    .compile({ checkpointer: false });

  // Two steps a hop, with room for the rest: the hop budget always runs out first.
  const recursionLimit = 2 * budgets.hops + 5;

  return {
    engine: reasoner.engine,
    model: reasoner.model,
    promptVersions: reasoner.promptVersions,
    async run({ signal, callbacks = [], ...request }: AgentRequest): Promise<AgentAnswer> {
      const input = { request, deadline: performance.now() + budgets.researchMs };
      try {
        signal?.throwIfAborted();
        const { reply } = await untraced((handler) =>
          graph.invoke(input, { signal, recursionLimit, callbacks: [...callbacks, handler] }),
        );
        return reply;
      } catch (error) {
        throw signal?.aborted ? signal.reason : error;
      }
    },
  };
}
