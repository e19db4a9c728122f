import type { Passage, Retrieval } from "../contract/passage.js";
import { messageOf } from "../errors.js";
import { slotOf } from "../store/documents/catalog.js";
import type { IndexView } from "../store/documents/index-view.js";
import { toPassage } from "../store/documents/passage-rows.js";
import { bestMatches, type QueryTerm, queryTerms } from "./bm25.js";
import { inOrder, type Ranked } from "./ranking.js";
import type { Reranker, SearchOptions, SemanticSearch } from "./types.js";

/** How many passages each list offers for fusion, and the reranker reads. */
const WIDE = 50;
/** The constant of reciprocal rank fusion, as Cormack, Clarke and Büttcher set it. */
const FUSION_OFFSET = 60;

export interface FirstPass {
  view: IndexView;
  query: string;
  terms: QueryTerm[];
  /** Best first. */
  passages: Passage[];
  stages: Retrieval["stages"];
  degraded: string[];
  /** Whether an embedder or a reranker had a say in the order. */
  semantic: boolean;
}

export function stageOf(name: string, passages: Passage[]): Retrieval["stages"][number] {
  return { name, hits: passages.map(({ id, documentId, title, score }) => ({ id, documentId, title, score })) };
}

/** Keywords, then whichever of dense search and reranking are set up and working. */
export async function runFirstPass(
  view: IndexView,
  { dense, reranker }: SemanticSearch,
  query: string,
  options: SearchOptions,
): Promise<FirstPass> {
  const { k, signal } = options;
  const width = dense || reranker ? Math.max(k, WIDE) : k;
  const degraded: string[] = [];
  const stages: Retrieval["stages"] = [];

  async function attempt<T>(service: string, work: () => Promise<T> | undefined): Promise<T | undefined> {
    try {
      return view.passageCount > 0 && query.trim() ? await work() : undefined;
    } catch (error) {
      signal?.throwIfAborted();
      degraded.push(`${service}: ${messageOf(error)}`);
      return undefined;
    }
  }

  const [terms, nearest] = await Promise.all([
    queryTerms(view, query),
    attempt("dense search", () => dense?.search(query, { ...options, k: width })),
  ]);
  const byKeyword = bestMatches(view, terms, width);
  const byMeaning = (nearest ?? [])
    .map(({ id, score }) => ({ slot: slotOf(view.catalog, id), score }))
    .filter(({ slot }) => view.sees(slot));

  const idOf = ({ slot }: Ranked): number => view.catalog.ids[slot] ?? 0;
  const rows = new Map((await view.rows([...byKeyword, ...byMeaning].map(idOf))).map((row) => [row.id, row]));
  const stage = (name: string, ranked: Ranked[]): Passage[] => {
    const passages = ranked.flatMap((entry) => {
      const row = rows.get(idOf(entry));
      return row ? Object.assign(toPassage(row), { score: entry.score }) : [];
    });
    stages.push(stageOf(name, passages));
    return passages;
  };

  let passages = stage("keyword", byKeyword);
  if (nearest) {
    stage("dense", byMeaning);
    passages = stage("fused", inOrder(view, fuse(byKeyword, byMeaning)).slice(0, width));
  }
  const reranked = await attempt("reranking", () => reranker && rerank(view, reranker, query, passages, signal));
  if (reranked) passages = stage("reranked", inOrder(view, reranked).slice(0, k));

  const semantic = byMeaning.length > 0 || reranked !== undefined;
  return { view, query, terms, passages: passages.slice(0, k), stages, degraded, semantic };
}

function fuse(...lists: Ranked[][]): Ranked[] {
  const scores = new Map<number, number>();
  for (const list of lists) {
    for (const { slot, score } of list) {
      // Equal scores share a rank, so that the tie lasts until dates can settle it.
      const rank = list.findIndex((other) => other.score === score) + 1;
      scores.set(slot, (scores.get(slot) ?? 0) + 1 / (FUSION_OFFSET + rank));
    }
  }
  return [...scores].map(([slot, score]) => ({ slot, score }));
}

/** Asks for every score, since demotion may lift a passage from below the cut. */
async function rerank(
  view: IndexView,
  reranker: Reranker,
  query: string,
  passages: Passage[],
  signal?: AbortSignal,
): Promise<Ranked[] | undefined> {
  if (passages.length === 0) return undefined;
  const texts = passages.map(({ title, section, text }) => [title, section, text].filter(Boolean).join("\n"));
  const ranked = await reranker.rerank(query, texts, texts.length, signal);
  return ranked.map(({ index, score }) => ({ slot: slotOf(view.catalog, passages[index]?.id ?? 0), score }));
}
