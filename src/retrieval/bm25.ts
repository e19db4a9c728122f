import type { IndexView } from "../store/documents/index-view.js";
import { terms } from "../text/terms.js";

const K1 = 1.2;
const B = 0.75;
const MOST_TERMS = 128;

/** The share of its score that a passage of a deprecated document keeps. */
export const DEPRECATED_SHARE = 0.5;

export interface QueryTerm {
  term: string;
  idf: number;
  /** The chunks that hold it, and its saturation in each. */
  slots: Int32Array;
  saturations: Float32Array;
}

export interface Ranked {
  slot: number;
  score: number;
}

export interface KeywordScores {
  terms: QueryTerm[];
  /** By slot. */
  scores: Float32Array;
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
  const scores = new Float32Array(view.catalog.ids.length);
  for (const { slots, saturations, idf } of query) {
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index] ?? 0;
      scores[slot] = (scores[slot] ?? 0) + idf * (saturations[index] ?? 0);
    }
  }
  return scores;
}

export async function scoreQuery(view: IndexView, query: string): Promise<KeywordScores> {
  const terms = await queryTerms(view, query);
  return { terms, scores: scoreAll(view, terms) };
}

/** Best first. Newer documents win ties. */
export function rankOrder({ catalog: { times } }: IndexView): (a: Ranked, b: Ranked) => number {
  return (a, b) => b.score - a.score || (times[b.slot] ?? 0) - (times[a.slot] ?? 0) || a.slot - b.slot;
}

/** The `k` best, with deprecated documents demoted. */
export function best(view: IndexView, scores: Float32Array, k: number): Ranked[] {
  const { deprecated } = view.catalog;
  const order = rankOrder(view);
  let top: Ranked[] = [];
  let floor = Number.MIN_VALUE;
  for (let slot = 0; slot < scores.length; slot++) {
    const score = scores[slot] ?? 0;
    if (score < floor) continue;
    top.push({ slot, score: deprecated[slot] ? score * DEPRECATED_SHARE : score });
    if (top.length < 2 * k) continue;
    top = top.sort(order).slice(0, k);
    floor = top.at(-1)?.score ?? floor;
  }
  return top.sort(order).slice(0, k);
}
