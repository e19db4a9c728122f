import { abstains, isUnanswerable } from "../judges/abstention.js";
import { listing, type Measurement, type Metric, shareOf } from "./metric.js";

const ABSTENTION = { notApplicable: "The answer declines, so it claims nothing." };

export const faithfulness: Metric = {
  name: "faithfulness",
  threshold: 0.8,
  async measure(sample, verdicts): Promise<Measurement> {
    if (abstains(sample)) return ABSTENTION;
    const { claims, faithful, risk } = await verdicts.grounding();
    if (claims.length === 0) return { notApplicable: "The answer makes no claim to check." };
    const wrong = claims.filter((claim) => claim.verdict !== "supported").map((claim) => claim.text);
    const reason =
      sample.contexts.length === 0
        ? "There are no passages, so nothing is supported."
        : `Supported claims: ${claims.length - wrong.length} of ${claims.length}.${listing("Not supported", wrong)}`;
    return { value: 1 - wrong.length / claims.length, passed: faithful, reason, risk, claims };
  },
};

export const citationAccuracy: Metric = {
  name: "citation_accuracy",
  threshold: 0.8,
  async measure(sample, verdicts): Promise<Measurement> {
    if (abstains(sample)) return ABSTENTION;
    const citations = await verdicts.citations();
    if (citations.length === 0) return { notApplicable: "The answer has no citations." };
    const wrong = citations.filter(({ supported }) => !supported).map((each) => `[${each.marker}] ${each.sentence}`);
    return {
      value: shareOf(citations, ({ supported }) => supported),
      reason: `Citations that support their sentence: ${citations.length - wrong.length} of ${citations.length}.${listing("Wrong", wrong)}`,
    };
  },
};

export const goalAccuracy: Metric = {
  name: "goal_accuracy",
  threshold: 0.5,
  async measure(sample, verdicts): Promise<Measurement> {
    if (isUnanswerable(sample)) {
      return abstains(sample) || (await verdicts.declines())
        ? { value: 1, reason: "The question is unanswerable, and the answer rightly declines." }
        : { value: 0, reason: "The question is unanswerable, but an answer was given." };
    }
    if (!sample.question.trim() && !sample.references?.length) {
      return { notApplicable: "There is no question or reference to take a goal from." };
    }
    return verdicts.goal();
  },
};

export const answerRelevancy: Metric = {
  name: "answer_relevancy",
  threshold: 0.5,
  async measure(sample, verdicts): Promise<Measurement> {
    if (!sample.question.trim()) return { notApplicable: "There is no question." };
    if (sample.outcome === "conversational") return { notApplicable: "The turn was small talk." };
    if (abstains(sample)) return { notApplicable: "The answer declines; goal accuracy says whether it should have." };
    return verdicts.relevancy();
  },
};
