import type { Filter } from "../contract/filter.js";
import type { Passage, Retrieval } from "../contract/passage.js";
import type { Scope } from "../contract/scope.js";

export interface SearchOptions {
  scope: Scope;
  k: number;
  filter?: Filter;
  signal?: AbortSignal;
}

/** A step from one passage to another, along a title, heading, hyperlink or rare name. */
export interface Link {
  from: number;
  to: number;
  via: string;
}

export interface SearchResult {
  /** Best first. */
  passages: Passage[];
  /** How the passages connect, where links were followed. */
  links: Link[];
  retrieval: Retrieval;
  /** Services that failed and were left out, each with its reason. */
  degraded: string[];
}

export interface TermStatistics {
  passageCount: number;
  /** How many passages hold each term; 0 for a term that the collection never uses. */
  frequencies: Map<string, number>;
}

export interface Retriever {
  /** One pass: keywords, fused with dense search and reranked where those are set up. */
  search(query: string, options: SearchOptions): Promise<SearchResult>;
  /** One pass, then links out of the best passages, ranked as chains of evidence. */
  searchChains(query: string, options: SearchOptions): Promise<SearchResult>;
  /** The passages that these link to, those that bear on the query first. */
  followLinks(from: number[], query: string, options: SearchOptions): Promise<SearchResult>;
  /** For weighing terms, as `terms()` in text/terms.ts makes them. */
  termStatistics(terms: string[], scope: Scope): Promise<TermStatistics>;
}

export interface DenseIndex {
  /** Chunk ids, nearest first. They may be stale: check them against the SQL store. */
  search(query: string, options: SearchOptions): Promise<{ id: number; score: number }[]>;
  /** Embeds the chunks that have no vector and drops the vectors that have no chunk, so it also repairs a crash. */
  sync(options?: { signal?: AbortSignal; onProgress?: (done: number, total: number) => void }): Promise<void>;
  /** The stored vectors of these chunks, where they have one. */
  vectors(collection: string, ids: number[]): Promise<Map<number, number[]>>;
}

export interface Embedder {
  id: string;
  embed(texts: string[], purpose: "document" | "query", signal?: AbortSignal): Promise<number[][]>;
}

export interface Reranker {
  /** Positions in `texts`, most relevant first, with scores in [0, 1]. */
  rerank(query: string, texts: string[], k: number, signal?: AbortSignal): Promise<{ index: number; score: number }[]>;
}

/** The parts of search that need a provider. With no key, it is empty. */
export interface SemanticSearch {
  embedder?: Embedder;
  dense?: DenseIndex;
  reranker?: Reranker;
}
