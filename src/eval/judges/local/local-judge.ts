import { once } from "../../../common/lazy.js";
import { isSmallTalk } from "../../../text/small-talk.js";
import type { Sample } from "../../sample.js";
import { abstains } from "../abstention.js";
import { type Grounding, type Judge, LOCAL, type NotApplicable, type Rating, type Verdicts } from "../judge.js";
import { checkCitations } from "./citations.js";
import { compareWithReference, goalAgainstReference } from "./comparison.js";
import { checkFaithfulness } from "./faithfulness/check.js";
import { estimateGoal } from "./goal.js";
import { coverage, passageTerms, termSet } from "./overlap.js";
import { judgeToolUse } from "./tool-use.js";

/** The share of a sub-question's terms that makes a passage useful, though the answer does not use it. */
const USEFUL = 0.6;

function keyWordsIn(where: string, question: string, found: Set<string>): Rating | NotApplicable {
  const asked = termSet(question);
  if (asked.size === 0) return { notApplicable: "The question has no key words for the local judge to look for." };
  const value = coverage(asked, found);
  return {
    value,
    reason: `Key words of the question in ${where}: ${Math.round(value * asked.size)} of ${asked.size}.`,
  };
}

function examine(sample: Sample): Verdicts {
  const { question, answer, contexts, subQuestions = [], references = [] } = sample;
  const passages = once(() => contexts.map(passageTerms));
  const faithfulness = once(() => checkFaithfulness(sample));
  const comparison = once(() => compareWithReference(sample));
  const evidence = once(() =>
    faithfulness().claims.flatMap((claim) => (claim.verdict === "supported" && claim.evidence ? [claim.evidence] : [])),
  );

  return {
    async grounding(): Promise<Grounding> {
      // A reply to "Hello" speaks of the assistant itself, which no passage could support.
      if (sample.outcome === "conversational" && isSmallTalk(question)) return { claims: [], faithful: true };
      const { claims, risk, passed } = faithfulness();
      return { claims, risk, faithful: passed };
    },

    citations: once(async () => checkCitations(sample)),

    declines: async () => abstains(sample),

    async goal(): Promise<Rating | NotApplicable> {
      if (references.length > 0) return goalAgainstReference(sample, comparison());
      if (sample.outcome === "conversational") return { notApplicable: "The local judge does not judge small talk." };
      return estimateGoal(abstains(sample) ? { ...sample, outcome: "abstained" } : sample);
    },

    async relevancy(): Promise<Rating | NotApplicable> {
      // "Paris." answers a question without repeating it, but the sentence that it rests on does repeat it.
      const behind = evidence().flatMap(({ context, quote }) => [quote, contexts[context]?.title]);
      return keyWordsIn("the answer or its evidence", question, termSet(answer, ...behind));
    },

    sufficiency: async () => keyWordsIn("the passages", question, new Set(passages().flatMap((found) => [...found]))),

    async usefulness(): Promise<boolean[]> {
      if (references.length > 0) {
        return contexts.map((_, index) => comparison().reference.some((point) => point.contexts.includes(index)));
      }
      const asked = [question, ...subQuestions].map((text) => termSet(text));
      return passages().map(
        (found, index) =>
          asked.some((wanted) => coverage(wanted, found) >= USEFUL) ||
          evidence().some(({ context, quote }) => context === index && coverage(termSet(question), termSet(quote)) > 0),
      );
    },

    toolUse: async () => judgeToolUse(sample, passages()),

    comparison: async () => comparison(),
  };
}

/** Judges by words, figures and names, at no cost. It cannot read, so it gives no votes. */
export const localJudge: Judge = { name: LOCAL, examine };
