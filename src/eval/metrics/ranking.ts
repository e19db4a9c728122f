import { LOCAL, type Rating } from "../judges/judge.js";
import type { Sample } from "../sample.js";
import type { Metric } from "./metric.js";

/** Each ranked item, with the expected items that it is the first to find. */
interface Ranking {
  finds: number[];
  expected: number;
}

const squeezed = (text: string): string => text.toLowerCase().replace(/\s+/g, " ").trim();

/** Ranks documents where sources are expected, and otherwise passages, which match where one holds the other. */
function rankingOf({ contexts, expectedSources = [], referenceContexts = [] }: Sample): Ranking {
  if (expectedSources.length > 0) {
    const expected = new Set(expectedSources);
    const documents = new Set(contexts.map(({ documentId }, index) => documentId ?? index));
    const finds = [...documents].map((id) => Number(typeof id === "string" && expected.has(id)));
    return { finds, expected: expected.size };
  }
  const unfound = new Set(referenceContexts.map(squeezed));
  const expected = unfound.size;
  const finds = contexts.map((context) => {
    const text = squeezed(context.text);
    const found = [...unfound].filter((wanted) => text && (text.includes(wanted) || wanted.includes(text)));
    for (const wanted of found) unfound.delete(wanted);
    return found.length;
  });
  return { finds, expected };
}

function discountedGain(finds: number[]): number {
  return finds.reduce((sum, found, rank) => sum + Math.min(found, 1) / Math.log2(rank + 2), 0);
}

export function rankingMetrics(k: number): Metric[] {
  const metric = (name: string, threshold: number, rate: (ranking: Ranking) => Rating): Metric => ({
    name,
    threshold,
    needs: {
      what: "expected sources or reference contexts",
      given: (sample) => Boolean(sample.expectedSources?.length || sample.referenceContexts?.length),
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
      const found = finds.slice(0, k).reduce((sum, each) => sum + each, 0);
      return { value: found / expected, reason: `Expected sources among the first ${k}: ${found} of ${expected}.` };
    }),
    metric("mrr", 0.5, ({ finds }) => {
      const rank = finds.findIndex(Boolean) + 1;
      return rank > 0
        ? { value: 1 / rank, reason: `The first expected source has rank ${rank}.` }
        : { value: 0, reason: "No expected source was retrieved." };
    }),
    metric("ndcg", 0.5, ({ finds, expected }) => {
      const ideal = discountedGain(Array.from({ length: Math.min(k, expected) }, () => 1));
      return {
        value: discountedGain(finds.slice(0, k)) / ideal,
        reason: `The first ${k} results, against a ranking with the expected sources first.`,
      };
    }),
  ];
}
