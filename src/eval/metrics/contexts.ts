import { sumOf } from "../../common/arithmetic.js";
import { abstains } from "../judges/abstention.js";
import type { Sample } from "../sample.js";
import type { Measurement, Metric } from "./metric.js";

const NO_QUESTION = { notApplicable: "There is no question." };

/** The mean precision at each rank that holds a hit: 1 where all hits come first. */
function averagePrecision(hits: boolean[]): number {
  const ranks = hits.flatMap((hit, index) => (hit ? [index + 1] : []));
  return sumOf(ranks, (rank, found) => (found + 1) / rank) / Math.max(1, ranks.length);
}

function ranked(label: string, hits: boolean[]): Measurement {
  const ranks = hits.flatMap((hit, index) => (hit ? [index + 1] : []));
  const where = ranks.length > 0 ? `, ranked ${ranks.join(", ")}` : "";
  return { value: averagePrecision(hits), reason: `${label}: ${ranks.length} of ${hits.length}${where}.` };
}

function withoutPassages({ outcome }: Sample): Measurement {
  return outcome === "conversational"
    ? { notApplicable: "The turn was small talk." }
    : { value: 0, reason: "No passage was retrieved." };
}

export const contextRelevance: Metric = {
  name: "context_relevance",
  threshold: 0.6,
  async measure(sample, verdicts): Promise<Measurement> {
    if (!sample.question.trim()) return NO_QUESTION;
    return sample.contexts.length === 0 ? withoutPassages(sample) : verdicts.sufficiency();
  },
};

export const contextPrecision: Metric = {
  name: "context_precision",
  threshold: 0.5,
  async measure(sample, verdicts): Promise<Measurement> {
    if (!sample.question.trim() && !sample.references?.length) return NO_QUESTION;
    if (sample.contexts.length === 0) return withoutPassages(sample);
    return ranked("Useful passages", await verdicts.usefulness());
  },
};

export const contextUtilization: Metric = {
  name: "context_utilization",
  threshold: 0.5,
  async measure(sample, verdicts): Promise<Measurement> {
    if (abstains(sample)) return { notApplicable: "The answer declines, so it uses no passage." };
    if (sample.contexts.length === 0) return { notApplicable: "There are no passages to use." };
    const [{ claims }, citations] = await Promise.all([verdicts.grounding(), verdicts.citations()]);
    if (claims.length === 0) return { notApplicable: "The answer makes no claim." };
    const used = new Set([
      ...claims.filter(({ verdict }) => verdict === "supported").map(({ evidence }) => evidence?.context),
      ...citations.filter(({ supported }) => supported).map(({ context }) => context),
    ]);
    return ranked(
      "Passages that the answer draws on",
      sample.contexts.map((_, index) => used.has(index)),
    );
  },
};
