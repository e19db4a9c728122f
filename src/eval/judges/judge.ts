import type { Claim } from "../../contract/score.js";
import type { Sample } from "../sample.js";

/** The name on every score that needs no model. */
export const LOCAL = "local";

export interface Rating {
  value: number;
  reason: string;
}

/** What a judge says where it cannot honestly give a verdict. */
export interface NotApplicable {
  notApplicable: string;
}

export interface Grounding {
  claims: Claim[];
  /** The verdict on the whole answer. */
  faithful: boolean;
  risk?: number;
}

export interface CitationVerdict {
  sentence: string;
  marker: number;
  /** Undefined where the marker points at no passage. */
  context?: number;
  supported: boolean;
}

export interface ToolUse {
  /** For each call: does it serve the question, or a step towards it? */
  aimed: boolean[];
  /** The sub-questions that needed a search and got none. */
  unsearched: string[];
}

export interface Statement {
  text: string;
  /** Whether the other text, the reference for the answer and the answer for the reference, says it too. */
  shared: boolean;
  /** Indexes of the passages that support it. */
  contexts: number[];
}

/** The answer set against the reference that it comes closest to. */
export interface Comparison {
  answer: Statement[];
  reference: Statement[];
  /** The names, dates and figures in that reference. */
  entities: string[];
}

/** A question about the answer, and the replies that a judge may pick from. */
export interface Criterion {
  question: string;
  choices: string[];
  votes: number;
}

export interface Vote {
  choice: number;
  reason: string;
}

/** What a judge finds in one sample. Nothing is worked out until a metric asks, and nothing twice. */
export interface Verdicts {
  grounding(): Promise<Grounding>;
  citations(): Promise<CitationVerdict[]>;
  /** Whether the reply declines to answer. */
  declines(): Promise<boolean>;
  goal(): Promise<Rating | NotApplicable>;
  relevancy(): Promise<Rating | NotApplicable>;
  /** How much of what the question needs is in the passages. */
  sufficiency(): Promise<Rating | NotApplicable>;
  /** For each passage: does it help to answer the question? */
  usefulness(): Promise<boolean[]>;
  toolUse(): Promise<ToolUse>;
  comparison(): Promise<Comparison>;
  /** Only a judge that reads can vote. The criterion must be one of those given to `examine`. */
  votes?(criterion: Criterion): Promise<Vote[]>;
}

export interface Examination {
  /** Named up front, so that one request can cover them all. */
  criteria: Criterion[];
  fresh?: boolean;
  signal?: AbortSignal;
}

/** A judge gives verdicts. The metrics do the arithmetic, so it is the same for every judge. */
export interface Judge {
  name: string;
  examine(sample: Sample, examination: Examination): Verdicts;
}
