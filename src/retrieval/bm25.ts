import type { IndexView } from "../store/documents/index-view.js";
import { terms } from "../text/terms.js";
import { Leaders, type Ranked } from "./ranking.js";

const K1 = 1.2;
const B = 0.75;
const MOST_TERMS = 128;

export interface QueryTerm {
  term: string;
  idf: number;
  /** The chunks that hold it, and its saturation in each. */
  slots: Int32Array;
  saturations: Float32Array;
}

export function idfOf(view: IndexView, frequency: number): number {
  return Math.log(1 + (view.passageCount - frequency + 0.5) / (frequency + 0.5));
}

export async function queryTerms(view: IndexView, query: string): Promise<QueryTerm[]> {
  const distinct = [...new Set(terms(query))].slice(0, MOST_TERMS);
  return (await view.postings(distinct)).map(({ slots, counts }, index) => {
    const saturations = new Float32Array(slots.length);
    for (let at = 0; at < slots.length; at++) saturations[at] = saturation(view, slots[at] ?? 0, counts[at] ?? 0);
    return { term: distinct[index] ?? "", idf: idfOf(view, slots.length), slots, saturations };
  });
}

/** BM25's weight for a term that occurs `count` times in a chunk: about 1 for a single use at average length. */
export function saturation(view: IndexView, slot: number, count: number): number {
  const length = (view.catalog.termCounts[slot] ?? 0) / view.meanTermCount;
  return (count * (K1 + 1)) / (count + K1 * (1 - B + B * length));
}

/** Every chunk's BM25 score, by slot. */
export function scoreAll(view: IndexView, query: QueryTerm[]): Float32Array {
  return addScores(new Float32Array(view.catalog.ids.length), query);
}

/** All zeros between calls. A fresh array for each search would cost more than the scoring. */
let scratch = new Float32Array();

/** The `k` best by BM25, in time that grows with the query's postings and not with the collection. */
export function bestMatches(view: IndexView, query: QueryTerm[], k: number): Ranked[] {
  if (scratch.length < view.catalog.ids.length) scratch = new Float32Array(view.catalog.ids.length);
  const scores = addScores(scratch, query);
  const leaders = new Leaders(view, k);
  for (const { slots } of query) {
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] ?? 0;
      leaders.offer(slot, scores[slot] ?? 0);
      scores[slot] = 0;
    }
  }
  return leaders.ranked;
}

function addScores(scores: Float32Array, query: QueryTerm[]): Float32Array {
  for (const { slots, saturations, idf } of query) {
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] ?? 0;
      scores[slot] = (scores[slot] ?? 0) + idf * (saturations[index] ?? 0);
    }
  }
  return scores;
}
