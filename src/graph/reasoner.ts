import type { BaseMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import type { Message, Reply } from "../contract/chat.js";
import type { Filter } from "../contract/filter.js";
import type { Passage } from "../contract/passage.js";
import type { Scope } from "../contract/scope.js";
import type { Link } from "../retrieval/types.js";

export interface SubQuestion {
  text: string;
  /** Positions of the sub-questions whose findings this one needs first. */
  dependsOn: number[];
}

export interface ToolRequest {
  id: string;
  name: string;
  args: Record<string, unknown>;
  /** A model's conversation up to this call, kept here because a reasoner keeps no state. */
  transcript?: BaseMessage[];
}

export interface ToolOutcome extends ToolRequest {
  hop: number;
  /** What a model reads: the result, or the error. */
  content: string;
  error: boolean;
  /** What was thrown, where the fault lay with the tool and not with the call. */
  fault?: unknown;
  passages: Passage[];
  links: Link[];
  /** The tool's word to a model, which `content` ends with. */
  note?: string;
}

export interface Plan {
  /** False for a greeting and the like, which gets no retrieval. */
  needsResearch: boolean;
  /** The question, standing alone. */
  question: string;
  subQuestions: SubQuestion[];
  /** The first hop's calls, where planning chose them already. It spares a model call. */
  calls?: ToolRequest[];
}

export interface Assessment {
  /** One for each sub-question, in order. */
  findings: { sufficient: boolean; finding?: string; missing?: string }[];
  /** Ids of the gathered passages that matter, best first. They lead the evidence and outlast the context budget. */
  ranking: number[];
  /** False where another hop cannot help. */
  worthContinuing: boolean;
}

export interface Conversation {
  message: string;
  history: Message[];
  scope: Scope;
  /** The caller's filter, which every tool call obeys on top of its own. */
  filter?: Filter;
}

/** All that the turn has learnt so far. */
export interface Research extends Conversation {
  plan: Plan;
  /** Rounds of tool calls made. */
  hops: number;
  outcomes: ToolOutcome[];
  /** Best first, with no repeats, within the context budget. */
  evidence: Passage[];
  assessment?: Assessment;
  /** The budget that ended the research early, if one did. */
  exhausted?: "hops" | "tool_calls" | "time";
}

/** The graph numbers citations and checks their quotes, so a reasoner never writes a marker itself. */
export type AnswerPiece =
  | { text: string }
  | { cite: Passage; quote?: string }
  /** Lowers the turn's outcome, where the answer broke off or was refused. */
  | { outcome: "partial" | "abstained" };

/** The thinking behind each node of the graph. A reasoner serves all turns at once, so it keeps no state. */
export interface Reasoner {
  engine: string;
  model?: string;
  promptVersions: Record<string, string>;
  plan(conversation: Conversation, config: RunnableConfig): Promise<Plan>;
  /** The next hop's calls, which run in parallel. None ends the research. */
  research(research: Research, config: RunnableConfig): Promise<ToolRequest[]>;
  check(research: Research, config: RunnableConfig): Promise<Assessment>;
  /** `outcome` follows from the plan and the last check; the reasoner words the reply to suit it. */
  answer(research: Research, outcome: Reply["outcome"], config: RunnableConfig): AsyncIterable<AnswerPiece>;
}
