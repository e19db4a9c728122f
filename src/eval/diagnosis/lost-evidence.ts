import { sum } from "../../common/arithmetic.js";
import type { Passage } from "../../contract/passage.js";
import type { Diagnosis } from "../../contract/score.js";
import type { TurnRecord } from "../../contract/turn.js";
import type { Retriever } from "../../retrieval/types.js";
import type { DocumentReader } from "../../store/document-types.js";
import { passageTerms, termSet } from "../judges/local/overlap.js";
import { bestSentence, nameOf } from "./evidence.js";

export interface LostEvidenceDeps {
  retriever: Retriever;
  documents: DocumentReader;
}

const WIDE_SEARCH = 40;
const MOST_GAPS = 3;
/** The share of a gap's terms, weighted by rarity, that a passage must hold to be taken for its answer. */
const ANSWERS = 0.7;
/** How far it must beat the best passage that the answer had. */
const MARGIN = 0.1;

/** What the turn failed to learn. The check's words are the most exact, and the question is the surest. */
function gapsOf({ missing, standaloneQuestion, question }: TurnRecord): string[] {
  return [...new Set([...missing.slice(0, MOST_GAPS), standaloneQuestion || question])];
}

/** Passages that were among a search's candidates, and that the reranker then left out. */
function cutByReranker({ retrievals }: TurnRecord): number[] {
  return retrievals.flatMap(({ stages }) => {
    const at = stages.findIndex(({ name }) => name === "reranked");
    const kept = new Set(stages[at]?.hits.map(({ id }) => id));
    return (stages[at - 1]?.hits ?? []).map(({ id }) => id).filter((id) => !kept.has(id));
  });
}

/** Looks, within the turn's own scope, for a passage that would have answered, and says where it was lost. */
export async function findLostEvidence(
  { retriever, documents }: LostEvidenceDeps,
  turn: TurnRecord,
  signal: AbortSignal,
): Promise<Diagnosis | undefined> {
  const scope = { collection: turn.collection, groups: turn.groups };
  const gaps = gapsOf(turn).map((text) => ({ text, terms: [...termSet(text)] }));
  const { passageCount, frequencies } = await retriever.termStatistics(
    gaps.flatMap(({ terms }) => terms),
    scope,
  );
  const weight = (term: string): number => Math.log(1 + (passageCount + 1) / ((frequencies.get(term) ?? 0) + 1));

  function bestFit(terms: string[], passages: Passage[]): { passage: Passage; fit: number } | undefined {
    const fits = passages.map((passage) => {
      const found = passageTerms(passage);
      return { passage, fit: sum(terms.filter((term) => found.has(term)).map(weight)) / sum(terms.map(weight)) };
    });
    return fits.sort((a, b) => b.fit - a.fit)[0];
  }

  const places = [
    {
      cause: "dropped_from_context",
      look: async () => turn.dropped,
      loss: "was retrieved, but the context budget cut it",
      fix: "Raise PLUMBLINE_CONTEXT_TOKENS, or split long documents into smaller sections.",
    },
    {
      cause: "dropped_from_context",
      look: () => documents.passages(scope, [...new Set(cutByReranker(turn))], turn.filter),
      loss: "was retrieved, but the reranker dropped it",
      fix: "Give that passage a heading in the words that people ask with, or try another reranking model.",
    },
    {
      cause: "retrieval_missed",
      look: async (gap: string) =>
        (await retriever.search(gap, { scope, k: WIDE_SEARCH, filter: turn.filter, signal })).passages,
      loss: "was found by a wider search, but not by the turn's own",
      fix: "Compare the turn's queries and filters with that passage. A heading in the question's words, or an embedder, helps search to find it.",
    },
  ] as const;

  for (const { cause, look, loss, fix } of places) {
    for (const { text, terms } of gaps.filter((gap) => gap.terms.length > 0)) {
      const needed = Math.max(ANSWERS, (bestFit(terms, turn.contexts)?.fit ?? 0) + MARGIN);
      const best = needed > 1 ? undefined : bestFit(terms, await look(text));
      if (!best || best.fit < needed) continue;
      const reason = `A passage of ${nameOf(best.passage)} that fits "${text}" ${loss}.`;
      return { cause, reason, fix, evidence: [bestSentence(best.passage, text)] };
    }
  }
  return undefined;
}
