import type { Filter } from "../../contract/filter.js";
import type { Scope } from "../../contract/scope.js";

export interface VectorQuery {
  space: string;
  /** Of length 1. */
  vector: number[];
  scope: Scope;
  filter?: Filter;
  k: number;
  signal?: AbortSignal;
}

export interface VectorHit {
  /** The chunk's. */
  id: number;
  /** The cosine. */
  score: number;
}

/** The `k` nearest of the chunks that are live, in scope and match the filter. */
export type NearestChunks = (query: VectorQuery) => Promise<VectorHit[]>;

export interface VectorKey {
  space: string;
  collection: string;
  chunk: number;
}

export interface NewVector extends VectorKey {
  document: number;
  inputHash: string;
  vector: number[];
}
