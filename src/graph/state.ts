import type { StructuredToolInterface } from "@langchain/core/tools";
import { Annotation } from "@langchain/langgraph/web";
import type { Passage } from "../contract/passage.js";
import type { Log } from "../log.js";
import type { Budgets } from "../settings/agent.js";
import type { DocumentReader } from "../store/document-types.js";
import type { Reasoner, Research } from "./reasoner.js";
import type { AgentAnswer, AgentRequest } from "./types.js";

export const TurnState = Annotation.Root({
  request: Annotation<Omit<AgentRequest, "signal" | "callbacks">>(),
  /** When research must end, on the clock of `performance.now()`. */
  deadline: Annotation<number>(),
  progress: Annotation<Research>(),
  /** Evidence that the context budget cut. */
  dropped: Annotation<Passage[]>(),
  reply: Annotation<AgentAnswer>(),
});
export type State = typeof TurnState.State;

/** What a node changed, and which comes next. */
export interface Move {
  update: Partial<State>;
  goto: "research" | "check" | "answer";
}

export interface NodeDependencies {
  reasoner: Reasoner;
  tools: StructuredToolInterface[];
  documents: DocumentReader;
  budgets: Budgets;
  log: Log;
}
