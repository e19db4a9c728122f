import { isDeepStrictEqual } from "node:util";
import { once } from "../../../common/lazy.js";
import type { Sample } from "../../sample.js";
import { isUnanswerable } from "../abstention.js";
import { answerParts } from "../answer-parts.js";
import type { Comparison, Examination, Judge, Rating, Statement, ToolUse, Verdicts, Vote } from "../judge.js";
import type { JudgeClient } from "./client.js";
import { readGrounding } from "./grounding.js";
import { type ComparisonReply, comparisonPrompt } from "./prompts/comparison.js";
import { criteriaPrompt } from "./prompts/criteria.js";
import { evidencePrompt } from "./prompts/evidence.js";
import { needsOf, purposePrompt } from "./prompts/purpose.js";

const RELEVANCY = {
  full: { value: 1, reason: "The answer takes up the whole question, and keeps to it." },
  most: { value: 2 / 3, reason: "The answer is mostly to the point, with some padding or a part passed over." },
  little: { value: 1 / 3, reason: "The answer is mainly about something else." },
  none: { value: 0, reason: "The answer is off the subject, or evasive." },
};
const COVERAGE = {
  all: { value: 1, reason: "The passages hold all that the question asks." },
  part: { value: 0.5, reason: "The passages hold only part of what the question asks." },
  none: { value: 0, reason: "The passages hold nothing of what the question asks." },
};

function statements(claims: ComparisonReply["answerClaims"]): Statement[] {
  return claims.map(({ claim, shared, passages }) => ({ text: claim, shared, contexts: passages.map((n) => n - 1) }));
}

function examine(client: JudgeClient, sample: Sample, { criteria, ...options }: Examination): Verdicts {
  const parts = once(() => answerParts(sample));
  const evidence = once(() => client.ask(evidencePrompt(sample, parts()), options));
  const purpose = once(() => client.ask(purposePrompt(sample), options));
  const comparison = once(() => client.ask(comparisonPrompt(sample), options));
  const grounded = once(async () => readGrounding(sample, parts(), await evidence()));

  /** Each ballot is one request, on all the criteria that want that many votes. */
  const ballots = once(() => {
    const count = Math.max(...criteria.map(({ votes }) => votes));
    return Array.from({ length: count }, (_, ballot) => {
      const asked = criteria.filter(({ votes }) => votes > ballot);
      return { asked, reply: once(() => client.ask(criteriaPrompt(sample, asked), { ...options, ballot })) };
    });
  });

  return {
    grounding: async () => (await grounded()).grounding,
    citations: async () => (parts().some(({ cites }) => cites.length > 0) ? (await grounded()).citations : []),
    declines: async () => (await purpose()).declines,
    relevancy: async () => RELEVANCY[(await purpose()).relevancy],
    sufficiency: async () => COVERAGE[(await evidence()).coverage],

    async goal(): Promise<Rating> {
      const { goal, met, reason } = await purpose();
      return { value: Number(met), reason: `Goal: ${goal} ${met ? "Met" : "Not met"}: ${reason}` };
    },

    async usefulness(): Promise<boolean[]> {
      const { useful } = await (sample.references?.length && !isUnanswerable(sample) ? comparison() : evidence());
      return sample.contexts.map((_, index) => useful.includes(index + 1));
    },

    async toolUse(): Promise<ToolUse> {
      const { aimed, unsearched } = await purpose();
      return {
        aimed: (sample.toolCalls ?? []).map((_, index) => aimed.includes(index + 1)),
        unsearched: needsOf(sample).filter((_, index) => unsearched.includes(index + 1)),
      };
    },

    async comparison(): Promise<Comparison> {
      const { answerClaims, referenceClaims, entities } = await comparison();
      return { answer: statements(answerClaims), reference: statements(referenceClaims), entities };
    },

    async votes(criterion): Promise<Vote[]> {
      const cast = ballots()
        .slice(0, criterion.votes)
        .map(async ({ asked, reply }) => {
          const place = asked.findIndex((other) => isDeepStrictEqual(other, criterion));
          return (await reply()).verdicts.filter(({ n }) => n === place + 1);
        });
      return (await Promise.all(cast)).flat().map(({ choice, reason }) => ({ choice: choice - 1, reason }));
    },
  };
}

/** Two requests give every live verdict. A reference adds one, and criteria one for each vote. */
export function createModelJudge(client: JudgeClient): Judge {
  return { name: client.name, examine: (sample, examination) => examine(client, sample, examination) };
}
