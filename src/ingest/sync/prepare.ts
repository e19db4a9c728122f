import { createHash } from "node:crypto";
import { messageOf } from "../../errors.js";
import { storable } from "../../text/storable.js";
import type { Content } from "../chunking/blocks.js";
import { type Described, describe } from "../fields.js";
import type { BadPart, Reading } from "../readers/reader.js";

/** Raise this when a reader or the chunker changes its output, so that the next sync reads everything again. */
const READING_VERSION = 2;
const MAX_ID_LENGTH = 500;

/** A document that is read and hashed, but not yet chunked: that is spared where the hash is unchanged. */
export interface Prepared {
  /** The id that it has unless another source holds that one. */
  id: string;
  isRow: boolean;
  place?: string;
  hash: string;
  described: Described;
  content: Content;
}

export interface ReadingOptions {
  name: string;
  groups: string[];
  chunkSize: number;
}

export function prepare(reading: Reading, { name, groups, chunkSize }: ReadingOptions): Prepared | BadPart {
  if ("problem" in reading) return reading;
  const { id = name, title, content, fields = {}, place } = reading;
  const bad = (cause: string): BadPart => ({ problem: place ? `${place}: ${cause}` : cause });
  if (id.length > MAX_ID_LENGTH) return bad(`its id is longer than ${MAX_ID_LENGTH} characters`);
  try {
    const described = describe(fields, { title, groups });
    const hash = hasher([chunkSize, described, content.blocks]).update(content.text).digest("base64url");
    return { id: storable(id), isRow: reading.id !== undefined, place, hash, described, content };
  } catch (error) {
    return bad(messageOf(error));
  }
}

/** Of a file's bytes and of all else that decides what is stored for them. */
export async function hashFile(blocks: AsyncIterable<Buffer> | Iterable<Buffer>, options: object): Promise<string> {
  const hash = hasher(options);
  for await (const block of blocks) hash.update(block);
  return hash.digest("base64url");
}

function hasher(options: object): ReturnType<typeof createHash> {
  return createHash("sha256").update(JSON.stringify([READING_VERSION, options]));
}
