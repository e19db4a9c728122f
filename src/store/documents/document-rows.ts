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

/** A document whose chunks are storable, each with its index entry. Making those is most of the work of storing it. */
export interface AnalysedDocument {
  source: Source;
  document: NewDocument;
  chunks: (NewChunk & { section: string; entry: IndexEntry })[];
}

export function analyse(source: Source, document: NewDocument): AnalysedDocument {
  const { aliases, url } = document;
  const [documentId, title] = [storable(document.documentId), storable(document.title)];
  const chunks = document.chunks.map((chunk, position) => {
    const [text, section] = [storable(chunk.text), storable(chunk.headings.join(" > "))];
    const entry = indexEntry({ documentId, title, aliases, url, position, section, text });
    return { ...chunk, text, section, entry };
  });
  return { source, document, chunks };
}

/** Everything that is stored of one document, numbered from `id`. */
export function documentRows(id: number, { source, document, chunks: analysed }: AnalysedDocument): DocumentRows {
  const { collection, path } = source;
  const documentId = storable(document.documentId);
  const title = storable(document.title);
  const groups = [...new Set(document.groups.map(storable))];
  const chunks = analysed.map((chunk, position) => ({
    id: id + position,
    collection,
    document: id,
    position,
    text: chunk.text,
    section: chunk.section,
    start_offset: chunk.start,
    end_offset: chunk.end,
    page: chunk.page ?? null,
    covers: chunk.covers ? JSON.stringify(chunk.covers) : null,
    term_count: chunk.entry.terms.length,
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
    entries: analysed.map(({ entry }, position) => ({ id: id + position, collection, ...entry })),
  };
}
