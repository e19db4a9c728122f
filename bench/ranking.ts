import { mean, sum } from "../src/common/arithmetic.js";
import type { Passage } from "../src/contract/passage.js";
import type { QuestionRow } from "./data.js";

type Ranking = Pick<Passage, "documentId">[];

/** The share of the gold documents among the first `k` distinct documents. */
export function recall(passages: Ranking, { gold_ids: gold }: QuestionRow, k: number): number {
  const top = topDocuments(passages, k);
  return mean(gold.map((id) => Number(top.includes(id)))) ?? 0;
}

export function ndcg(passages: Ranking, { gold_ids: gold }: QuestionRow, k: number): number {
  const gain = (hits: boolean[]): number => sum(hits.map((hit, rank) => Number(hit) / Math.log2(rank + 2)));
  return gain(topDocuments(passages, k).map((id) => gold.includes(id))) / gain(gold.slice(0, k).map(() => true));
}

function topDocuments(passages: Ranking, k: number): string[] {
  return [...new Set(passages.map((passage) => passage.documentId))].slice(0, k);
}
