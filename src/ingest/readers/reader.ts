import type { Content } from "../chunking/blocks.js";

/** A file on disk or an upload. */
export interface InputFile {
  /** Its path below the ingested folder, with forward slashes. */
  name: string;
  /** Throws where the file is over the size limit. */
  bytes(): Promise<Buffer>;
  /** For formats that are read a line at a time, and so have no size limit. */
  blocks(): AsyncIterable<Buffer> | Iterable<Buffer>;
  legacyEncoding?: string;
}

export interface ReadDocument {
  /** Set on a row. A whole file goes by its path. */
  id?: string;
  /** Used where the fields name no title. */
  title: string;
  content: Content;
  /** Front matter, or a row's other fields, as written. */
  fields?: Record<string, unknown>;
  /** Which part of the file this is, for messages: "line 7". */
  place?: string;
}

/** A part of a file that cannot be read, though the rest can. */
export interface BadPart {
  problem: string;
}

export type Reading = ReadDocument | BadPart;

/** Throws where the file as a whole cannot be read, with a reason that reads well after the file's name. */
export type Reader = (file: InputFile) => AsyncIterable<Reading>;
