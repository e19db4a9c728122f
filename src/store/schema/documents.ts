export interface DocumentRow {
  id: number;
  collection: string;
  /** The id that callers know it by, unique within the collection. */
  document_id: string;
  source: string;
  title: string;
  /** The title and id, folded, since the dialects disagree on case outside ASCII. */
  folded_name: string;
  aliases: string;
  url: string | null;
  date: string | null;
  deprecated: number;
  /** A JSON list. `document_groups` holds the same for queries. */
  access_groups: string;
  metadata: string;
  hash: string;
  chunk_count: number;
  updated_at: number;
}

export interface ChunkRow {
  id: number;
  collection: string;
  /** `documents.id`. */
  document: number;
  position: number;
  text: string;
  /** The heading path, joined by " > ". */
  section: string;
  start_offset: number;
  end_offset: number;
  page: number | null;
  /** On an overview, a JSON list of the positions that it quotes. */
  covers: string | null;
  term_count: number;
}

/** One value of a metadata field, or one item of a list, in the forms that filters compare. */
export interface FieldRow {
  document: number;
  name: string;
  /** As JSON, so that 1 is not "1". Null where it is longer than any filter can ask for. */
  value: string | null;
  number: number | null;
  time: number | null;
}

/** The keyword index is not among these: it differs by dialect, and `rebuildKeywordIndex` makes it from them. */
export interface DocumentTables {
  /** The last id given out, so that none is given twice. */
  sequences: { name: string; value: number };
  /** `revision` changes with every write, which tells each process to drop what it has cached. */
  collections: { name: string; revision: string };
  sources: { collection: string; path: string; hash: string };
  documents: DocumentRow;
  document_groups: { document: number; name: string };
  document_fields: FieldRow;
  chunks: ChunkRow;
}
