import { sum } from "../../common/arithmetic.js";
import { singleSpaced } from "../../text/spacing.js";
import { LOCAL, type Rating } from "../judges/judge.js";
import type { Sample } from "../sample.js";
import type { Metric } from "./metric.js";

interface Ranking {
  /** For each result, best first: how many of the expected items it is the first to find. */
  finds: number[];
  expected: number;
}

function rank(results: string[], expected: string[], matches: (result: string, wanted: string) => boolean): Ranking {
  const unfound = new Set(expected);
  const count = unfound.size;
  const finds = results.map(
    (result) => [...unfound].filter((wanted) => matches(result, wanted) && unfound.delete(wanted)).length,
  );
  return { finds, expected: count };
}

function hasSources({ contexts, expectedSources }: Sample): boolean {
  return Boolean(expectedSources?.length) && contexts.every(({ documentId }) => documentId !== undefined);
}

const squeezed = (text: string): string => singleSpaced(text.toLowerCase());

/** Ranks documents where their ids can be compared, and otherwise passages, which match where one holds the other. */
function rankingOf(sample: Sample): Ranking {
  const { contexts, expectedSources = [], referenceContexts = [] } = sample;
  if (hasSources(sample)) {
    const documents = [...new Set(contexts.map(({ documentId = "" }) => documentId))];
    return rank(documents, expectedSources, (id, wanted) => id === wanted || id.endsWith(`/${wanted}`));
  }
  return rank(
    contexts.map(({ text }) => squeezed(text)),
    referenceContexts.map(squeezed),
    (text, wanted) => text !== "" && (text.includes(wanted) || wanted.includes(text)),
  );
}

function discountedGain(finds: number[]): number {
  return sum(finds.map((found, place) => Math.min(found, 1) / Math.log2(place + 2)));
}

export function rankingMetrics(k: number): Metric[] {
  const metric = (name: string, threshold: number, rate: (ranking: Ranking) => Rating): Metric => ({
    name,
    threshold,
    needs: {
      what: "reference contexts, or expected sources and passages with document ids",
      given: (sample) => hasSources(sample) || Boolean(sample.referenceContexts?.length),
    },
    scorer: () => LOCAL,
    measure: async (sample) => rate(rankingOf(sample)),
  });

  return [
    metric("precision_at_k", 1 / k, ({ finds }) => {
      const hits = finds.slice(0, k).filter(Boolean).length;
      return { value: hits / k, reason: `Expected sources among the first ${k}: ${hits}.` };
    }),
    metric("recall_at_k", 0.8, ({ finds, expected }) => {
      const found = sum(finds.slice(0, k));
      return { value: found / expected, reason: `Expected sources among the first ${k}: ${found} of ${expected}.` };
    }),
    metric("mrr", 0.5, ({ finds }) => {
      const first = finds.findIndex(Boolean) + 1;
      return first > 0
        ? { value: 1 / first, reason: `The first expected source has rank ${first}.` }
        : { value: 0, reason: "No expected source was retrieved." };
    }),
    metric("ndcg", 0.5, ({ finds, expected }) => {
      // A passage that holds two reference contexts leaves one result fewer to find.
      const findable = expected - sum(finds) + finds.filter(Boolean).length;
      const ideal = discountedGain(Array.from({ length: Math.min(k, findable) }, () => 1));
      return {
        value: discountedGain(finds.slice(0, k)) / ideal,
        reason: `The first ${k} results, against a ranking with the expected sources first.`,
      };
    }),
  ];
}
