import { storable } from "../../text/storable.js";
import { fold } from "../../text/terms.js";
import type { NewChunk, NewDocument, Source } from "../document-types.js";
import type { ChunkRow, DocumentRow, DocumentTables, FieldRow } from "../schema/documents.js";
import { fieldRows } from "./filters.js";
import { type IndexEntry, indexEntry } from "./index-entry.js";
import type { IndexedChunk } from "./keyword-index.js";

export interface DocumentRows {
  document: DocumentRow;
  groups: DocumentTables["document_groups"][];
  fields: FieldRow[];
  chunks: ChunkRow[];
  entries: IndexedChunk[];
}

/** A document shares the id of its first chunk, and takes one even if it has no chunk. */
export function idsNeeded(document: NewDocument): number {
  return Math.max(1, document.chunks.length);
}

/** A document with an index entry for each chunk. Making those is most of the work of storing it. */
export interface AnalysedDocument {
  source: Source;
  document: NewDocument;
  entries: IndexEntry[];
}

export function analyse(source: Source, document: NewDocument): AnalysedDocument {
  const { aliases, url } = document;
  const [documentId, title] = [storable(document.documentId), storable(document.title)];
  const entries = document.chunks.map((chunk, position) =>
    indexEntry({ documentId, title, aliases, url, position, section: sectionOf(chunk), text: storable(chunk.text) }),
  );
  return { source, document, entries };
}

function sectionOf({ headings }: NewChunk): string {
  return storable(headings.join(" > "));
}

/** Everything that is stored of one document, numbered from `id`. */
export function documentRows(id: number, { source, document, entries }: AnalysedDocument): DocumentRows {
  const { collection, path } = source;
  const documentId = storable(document.documentId);
  const title = storable(document.title);
  const groups = [...new Set(document.groups.map(storable))];
  const chunks = document.chunks.map((chunk, position) => ({
    id: id + position,
    collection,
    document: id,
    position,
    text: storable(chunk.text),
    section: sectionOf(chunk),
    start_offset: chunk.start,
    end_offset: chunk.end,
    page: chunk.page ?? null,
    covers: chunk.covers ? JSON.stringify(chunk.covers) : null,
    term_count: entries[position]?.terms.length ?? 0,
  }));
  return {
    document: {
      id,
      collection,
      document_id: documentId,
      source: storable(path),
      title,
      folded_name: fold(`${title}\n${documentId}`),
      aliases: JSON.stringify(document.aliases),
      url: document.url ? storable(document.url) : null,
      date: document.date ? storable(document.date) : null,
      deprecated: Number(document.deprecated),
      access_groups: JSON.stringify(groups),
      metadata: JSON.stringify(document.metadata),
      hash: document.hash,
      chunk_count: chunks.length,
      updated_at: Date.now(),
    },
    groups: groups.map((name) => ({ document: id, name })),
    fields: fieldRows(id, document),
    chunks,
    entries: entries.map((entry, position) => ({ id: id + position, collection, ...entry })),
  };
}
