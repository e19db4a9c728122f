import { dot, normalised } from "../../common/arithmetic.js";
import type { Embedder } from "../../retrieval/types.js";
import { isUnanswerable } from "../judges/abstention.js";
import { type Comparison, LOCAL, type Rating } from "../judges/judge.js";
import { coverage, passageTerms, termSet } from "../judges/local/overlap.js";
import type { Sample } from "../sample.js";
import { f1, listing, type Measurement, type Metric, shareOf } from "./metric.js";

const REFERENCE: Metric["needs"] = {
  what: "a reference that answers the question",
  given: (sample) => Boolean(sample.references?.length) && !isUnanswerable(sample),
};
const FACTUAL_WEIGHT = 0.75;

const contextRecall: Metric = {
  name: "context_recall",
  threshold: 0.8,
  needs: REFERENCE,
  async measure(_sample, verdicts): Promise<Measurement> {
    const { reference } = await verdicts.comparison();
    const missing = reference.filter(({ contexts }) => contexts.length === 0).map(({ text }) => text);
    return {
      value: shareOf(reference, ({ contexts }) => contexts.length > 0),
      reason: `Reference claims in the passages: ${reference.length - missing.length} of ${reference.length}.${listing("Missing", missing)}`,
    };
  },
};

const contextEntityRecall: Metric = {
  name: "context_entity_recall",
  threshold: 0.8,
  needs: REFERENCE,
  async measure({ contexts }, verdicts): Promise<Measurement> {
    const entities = [...new Set((await verdicts.comparison()).entities)].filter((name) => termSet(name).size > 0);
    if (entities.length === 0) return { notApplicable: "The reference holds no name, date or figure." };
    const passages = contexts.map(passageTerms);
    const missing = entities.filter((name) => !passages.some((found) => coverage(termSet(name), found) === 1));
    return {
      value: 1 - missing.length / entities.length,
      reason: `Reference entities in the passages: ${entities.length - missing.length} of ${entities.length}.${listing("Missing", missing)}`,
    };
  },
};

const noiseSensitivity: Metric = {
  name: "noise_sensitivity",
  threshold: 0.2,
  lowerIsBetter: true,
  needs: REFERENCE,
  async measure({ contexts }, verdicts): Promise<Measurement> {
    if (contexts.length === 0) return { notApplicable: "There are no passages to be misled by." };
    const { answer } = await verdicts.comparison();
    if (answer.length === 0) return { notApplicable: "The answer makes no claim." };
    const noise = answer.filter((claim) => !claim.shared && claim.contexts.length > 0).map(({ text }) => text);
    return {
      value: noise.length / answer.length,
      reason: `Claims that come from the passages but are not in the reference: ${noise.length} of ${answer.length}.${listing("Noise", noise)}`,
    };
  },
};

function claimF1({ answer, reference }: Comparison): Rating {
  const [extra, missed] = [answer, reference].map((claims) =>
    claims.filter(({ shared }) => !shared).map(({ text }) => text),
  );
  const precision = shareOf(answer, ({ shared }) => shared);
  const recall = shareOf(reference, ({ shared }) => shared);
  return {
    value: f1(precision, recall),
    reason: `Claim precision ${precision.toFixed(2)}, recall ${recall.toFixed(2)}.${listing("Missed", missed ?? [])}${listing("Not in the reference", extra ?? [])}`,
  };
}

/** The metrics that set the answer and its passages against a reference answer. */
export function referenceMetrics(embedder?: Embedder): Metric[] {
  const similarities = new WeakMap<Sample, Promise<number>>();

  /** Two metrics share it, and one request serves both. */
  function similarity(using: Embedder, sample: Sample, signal?: AbortSignal): Promise<number> {
    const measure = async (): Promise<number> => {
      if (!sample.answer.trim()) return 0;
      const texts = [sample.answer, ...(sample.references ?? [])];
      const [answer = [], ...references] = (await using.embed(texts, "document", signal)).map(normalised);
      return Math.min(1, Math.max(0, ...references.map((reference) => dot(answer, reference))));
    };
    const result = similarities.get(sample) ?? measure();
    similarities.set(sample, result);
    return result;
  }

  const factualCorrectness: Metric = {
    name: "factual_correctness",
    threshold: 0.5,
    needs: REFERENCE,
    measure: async (_sample, verdicts) => claimF1(await verdicts.comparison()),
  };

  const semanticSimilarity: Metric = {
    name: "semantic_similarity",
    threshold: 0.7,
    needs: REFERENCE,
    scorer: () => embedder?.id ?? LOCAL,
    async measure(sample, _verdicts, signal): Promise<Measurement> {
      if (!embedder) return { notApplicable: "It needs an embedder, and none is set up." };
      const value = await similarity(embedder, sample, signal);
      return { value, reason: "The cosine between the answer and its nearest reference." };
    },
  };

  const answerCorrectness: Metric = {
    name: "answer_correctness",
    threshold: 0.5,
    needs: REFERENCE,
    scorer: (_sample, judge) => (embedder ? `${judge}+${embedder.id}` : judge),
    async measure(sample, verdicts, signal): Promise<Measurement> {
      const facts = claimF1(await verdicts.comparison());
      if (!embedder)
        return { ...facts, reason: `With no embedder, this is factual correctness alone. ${facts.reason}` };
      const meaning = await similarity(embedder, sample, signal);
      return {
        value: FACTUAL_WEIGHT * facts.value + (1 - FACTUAL_WEIGHT) * meaning,
        reason: `Semantic similarity ${meaning.toFixed(2)}. ${facts.reason}`,
      };
    },
  };

  return [
    contextRecall,
    contextEntityRecall,
    factualCorrectness,
    answerCorrectness,
    semanticSimilarity,
    noiseSensitivity,
  ];
}
