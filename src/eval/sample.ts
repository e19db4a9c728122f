import type { Citation, Message } from "../contract/chat.js";
import type { Passage } from "../contract/passage.js";
import type { Scores } from "../contract/score.js";
import type { ToolCall, Turn, TurnRecord } from "../contract/turn.js";

export type SampleContext = Pick<Passage, "text"> & Partial<Passage>;
export type SampleToolCall = Pick<ToolCall, "name" | "args"> & Partial<ToolCall>;

/** One answer to judge, ours or another system's, with whatever is known about the right one. */
export interface Sample {
  question: string;
  answer: string;
  contexts: SampleContext[];
  history?: Message[];
  outcome?: Turn["outcome"];
  citations?: Citation[];
  subQuestions?: string[];
  toolCalls?: SampleToolCall[];
  /** Acceptable answers: matching any one is right. */
  references?: string[];
  referenceContexts?: string[];
  referenceToolCalls?: SampleToolCall[];
  /** Whether the calls must come in the reference's order. */
  orderedToolCalls?: boolean;
  /** Ids of the documents that hold the answer. */
  expectedSources?: string[];
  unanswerable?: boolean;
  expectedTraits?: string[];
  forbiddenTraits?: string[];
}

export interface EvaluateOptions {
  /** Score keys. By default: the live metrics, and each other one whose inputs the sample has. */
  metrics?: string[];
  /** Use the local judge even where a model judge is set up. */
  local?: boolean;
  /** Ask the model judge anew, even where its verdict is cached. */
  fresh?: boolean;
  signal?: AbortSignal;
  /** Hears the error behind each failed score. */
  onError?: (error: unknown) => void;
}

export interface Evaluator {
  /** The configured judge's name, as its scores carry it: `local`, or `PROVIDER:MODEL`. */
  judge: string;
  /** Each known metric's pass mark, by score key. */
  thresholds: Record<string, number>;
  /** The keys of the metrics that pass at or below their mark. For all others, higher is better. */
  lowerIsBetter: string[];
  /** The keys of the metrics that need no reference, which every live turn gets. */
  live: string[];
  /** A judge's failure comes back as failed scores. Rejects only on abort, or on an unknown metric. */
  evaluate(sample: Sample, options?: EvaluateOptions): Promise<Scores>;
}

/** What a judge sees of a turn. A follow-up is judged as the question that it was rewritten to. */
export function sampleOf(turn: TurnRecord): Sample {
  const { answer, contexts, outcome, citations, subQuestions, toolCalls } = turn;
  const question = turn.standaloneQuestion || turn.question;
  return { question, answer, contexts, outcome, citations, subQuestions, toolCalls };
}
