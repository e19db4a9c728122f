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

export interface SourceChange {
  /** A source too large for one write keeps the hash `UNFINISHED` until its last batch. */
  source: Source;
  /** New and changed documents. Each replaces any of the same id in the collection, whichever source held it. */
  documents: NewDocument[];
  /** Ids of the documents that this source no longer holds. Those in neither list stay as they are. */
  removed: string[];
}

/** The hash of a source whose documents may not match its file, so that the next sync reads it again. */
export const UNFINISHED = "";

export interface StoredDocument {
  documentId: string;
  /** The path of the source that holds it. */
  source: string;
  hash: string;
}

export interface CollectionSummary {
  name: string;
  documentCount: number;
  chunkCount: number;
}

/** For ingestion and administration: no scope applies. */
export interface DocumentWriter {
  sources(collection: string): Promise<Source[]>;
  /** The documents that these sources hold. */
  documentsOf(collection: string, paths: string[]): Promise<StoredDocument[]>;
  /** Those of the ids that are taken, each with its source. */
  owners(collection: string, documentIds: string[]): Promise<StoredDocument[]>;
  /**
   * Does all the work that comes before a write, which may overlap an earlier one. What it resolves to then writes, in
   * one transaction. Other writers wait for that, so keep it to about a thousand chunks.
   */
  stage(changes: SourceChange[]): Promise<() => Promise<void>>;
  /** Resolves to the number of documents that left with them. */
  removeSources(collection: string, paths: string[]): Promise<number>;
  /** False where there is no such document. If its file remains, the next sync brings it back. */
  removeDocument(collection: string, documentId: string): Promise<boolean>;
  collections(): Promise<CollectionSummary[]>;
}
