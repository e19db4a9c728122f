import type { Filter } from "../contract/filter.js";
import type { Metadata, Passage } from "../contract/passage.js";
import type { Scope } from "../contract/scope.js";

export interface NewChunk {
  text: string;
  headings: string[];
  /** Offsets into the text that the reader made of the document. */
  start: number;
  end: number;
  page?: number;
  /** Set on an overview chunk alone: the positions, in `chunks`, of the sections that it quotes. */
  covers?: number[];
}

export interface NewDocument {
  documentId: string;
  /** Empty where the document has none. */
  title: string;
  /** Other names that the document goes by. */
  aliases: string[];
  url?: string;
  /** ISO 8601. */
  date?: string;
  deprecated: boolean;
  groups: string[];
  metadata: Metadata;
  /** Of the content and the chunking settings: a document whose hash is unchanged keeps its chunks. */
  hash: string;
  chunks: NewChunk[];
}

/** One file or upload. It holds one document, or one a row. */
export interface Source {
  collection: string;
  /** Identifies it within the collection: an absolute path, or `upload:NAME`. */
  path: string;
  hash: string;
}

export interface DocumentSummary {
  documentId: string;
  collection: string;
  title: string;
  source: string;
  url?: string;
  date?: string;
  deprecated: boolean;
  groups: string[];
  metadata: Metadata;
  chunkCount: number;
  updatedAt: number;
}

export interface DocumentQuery {
  filter?: Filter;
  /** Part of a title or id, in any case. */
  match?: string;
  limit: number;
  offset?: number;
}

/** Reads documents. Whatever lies outside the scope is as if it did not exist. */
export interface DocumentReader {
  list(scope: Scope, query: DocumentQuery): Promise<{ documents: DocumentSummary[]; total: number }>;
  get(scope: Scope, documentId: string): Promise<DocumentSummary | undefined>;
  /** A document's chunks in order, overview last, with a score of 0. */
  chunks(scope: Scope, documentId: string): Promise<(Passage & { start: number; end: number })[]>;
  /** Those of the ids that are live, in scope and match the filter, in the order given. */
  passages(scope: Scope, ids: number[], filter?: Filter): Promise<Passage[]>;
  /** A passage with its neighbours on either side, in order. */
  around(scope: Scope, id: number, radius: number): Promise<Passage[]>;
  /** The real sections that an overview chunk quotes. */
  behindOverview(scope: Scope, id: number): Promise<Passage[]>;
  isEmpty(): Promise<boolean>;
}
