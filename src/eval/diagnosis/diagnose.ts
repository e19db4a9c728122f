import type { Claim, Diagnosis, Score, Scores } from "../../contract/score.js";
import type { TurnRecord } from "../../contract/turn.js";
import { abstains } from "../judges/abstention.js";
import { LOCAL } from "../judges/judge.js";
import { sampleOf } from "../sample.js";
import { bestSentence, quoting } from "./evidence.js";
import { findLostEvidence, type LostEvidenceDeps } from "./lost-evidence.js";
import { faultInSources } from "./sources.js";

const SHOWN = 3;

function failing(score: Score | undefined): score is Extract<Score, { status: "scored" }> {
  return score?.status === "scored" && !score.passed;
}

function betterWriter({ engine }: TurnRecord): string {
  const remedy = engine === "local" ? "a model as the engine, since the local one only quotes" : "a stronger model";
  return `Add the turn to the regression set, and try ${remedy}.`;
}

function providerFailure(reason: string, errors: string[]): Diagnosis {
  return {
    cause: "provider_failure",
    reason,
    fix: "Run `plumbline doctor`, and check the provider's status, key and rate limits.",
    evidence: errors.map((quote) => ({ quote })),
  };
}

function toolMisuse({ toolCalls, question }: TurnRecord, reason: string): Diagnosis {
  const failed = toolCalls.filter(({ status }) => status === "error");
  const calls = (failed.length > 0 ? failed : toolCalls).map(
    ({ name, args, error }) => `${name}(${JSON.stringify(args)})${error ? `: ${error}` : ""}`,
  );
  return {
    cause: "tool_misuse",
    reason,
    fix: "Read the turn's tool calls. If this recurs, use a model that is better with tools, and add the turn to the regression set.",
    evidence: (calls.length > 0 ? calls : [question]).map((quote) => ({ quote })),
  };
}

function unsupportedClaims({ contexts }: TurnRecord, reason: string, claims: Claim[]): Diagnosis {
  const wrong = claims.filter(({ verdict }) => verdict !== "supported").slice(0, SHOWN);
  return {
    cause: "unsupported_generation",
    reason: `The answer goes beyond its passages. ${reason}`,
    fix: "If the claims are true, add them to the documents. If not, add the turn to the regression set, and try a stronger model.",
    evidence: wrong.flatMap(({ text, sentence, evidence }) => {
      const against = evidence && contexts[evidence.context];
      return [{ quote: sentence ?? text }, ...(against ? [quoting(against, evidence.quote)] : [])];
    }),
  };
}

/** Why the question went unanswered, where the tools worked and the answer made nothing up. */
async function explainGap(
  deps: LostEvidenceDeps,
  turn: TurnRecord,
  scores: Scores,
  signal: AbortSignal,
): Promise<Diagnosis> {
  if (turn.degraded.length > 0) return providerFailure("Search ran without a service that failed.", turn.degraded);
  const question = turn.standaloneQuestion || turn.question;
  const nearest = turn.contexts.slice(0, SHOWN).map((passage) => bestSentence(passage, question));
  const ignored: Diagnosis = {
    cause: "unsupported_generation",
    reason: "The passages cover the question, but the judge doubts that the answer settles it.",
    fix: betterWriter(turn),
    evidence: nearest,
  };

  const relevance = scores.context_relevance;
  const covered = relevance?.status === "scored" && relevance.passed;
  if (covered && relevance.judge !== LOCAL) return ignored;
  const lost = await findLostEvidence(deps, turn, signal);
  if (lost) return lost;
  // The local judge sees only the question's words, which is too little to overrule a check that found a gap.
  if (covered && turn.outcome === "answered") return ignored;

  const gaps = (turn.missing.length > 0 ? turn.missing : [question]).map((gap) => `"${gap}"`).join(", ");
  return {
    cause: "not_in_documents",
    reason: `Neither the turn nor a wider search found ${gaps} in the documents that this visitor may read.`,
    fix: "Write a page that answers it. If one exists, check that it is ingested, and open to this visitor's groups.",
    evidence: nearest,
  };
}

/**
 * The one cause of a bad turn, or undefined for a good one. Faults cascade, so the earliest in the turn is
 * blamed: an answer that had no passages because its search failed is not the writer's fault first.
 */
export async function diagnose(
  deps: LostEvidenceDeps,
  turn: TurnRecord,
  scores: Scores,
  signal: AbortSignal,
): Promise<Diagnosis | undefined> {
  if (turn.outcome === "cancelled") return undefined;
  if (turn.outcome === "failed") {
    return providerFailure("The turn ended in an error.", turn.error ? [turn.error.message] : []);
  }

  const { faithfulness, goal_accuracy: goal, tool_call_accuracy: tools, citation_accuracy: citations } = scores;
  const claims = (faithfulness?.status === "scored" && faithfulness.claims) || [];
  const unanswered = turn.outcome === "partial" || abstains(sampleOf(turn)) || failing(goal);
  const noCallWorked = turn.toolCalls.every(({ status }) => status === "error");

  if (failing(tools) && noCallWorked) return toolMisuse(turn, tools.reason);
  if (failing(faithfulness)) return unsupportedClaims(turn, faithfulness.reason, claims);
  const inSources = faultInSources(turn, claims);
  if (inSources) return inSources;
  if (unanswered && turn.outcome !== "conversational") {
    const gap = await explainGap(deps, turn, scores, signal);
    return gap.cause === "retrieval_missed" && failing(tools) ? toolMisuse(turn, `${tools.reason} ${gap.reason}`) : gap;
  }
  if (failing(tools)) return toolMisuse(turn, tools.reason);
  if (failing(citations)) {
    return {
      cause: "unsupported_generation",
      reason: `The answer cites passages that do not support it. ${citations.reason}`,
      fix: betterWriter(turn),
      evidence: turn.citations.slice(0, SHOWN).map(({ documentId, title, quote }) => ({ documentId, title, quote })),
    };
  }
  return undefined;
}
