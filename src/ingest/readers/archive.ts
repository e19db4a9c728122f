import { createInflateRaw } from "node:zlib";
import { MEGABYTE } from "../../common/units.js";
import { UsageError } from "../../errors.js";
import type { InputFile } from "./reader.js";

const MAX_EXPANDED_BYTES = 200 * MEGABYTE;
const COMPOUND_FILE = "d0cf11e0";
const ENTRY_SIGNATURE = Buffer.from("PK\x03\x04", "latin1");
const ENTRY_HEADER_BYTES = 30;

/** Runs a parser on a format that is a zip archive inside, once it is known to be safe to unpack. */
export async function parseArchive<T>(
  file: InputFile,
  format: string,
  parse: (bytes: Buffer) => Promise<T>,
): Promise<T> {
  const bytes = await file.bytes();
  if (bytes.toString("hex", 0, 4) === COMPOUND_FILE) {
    throw new UsageError(`it is encrypted, or in an older Office format; save it as ${format} with no password`);
  }
  const corrupt = `it is corrupt, or not really ${format}`;
  if (bytes.indexOf(ENTRY_SIGNATURE) !== 0) throw new UsageError(corrupt);
  await checkExpansion(bytes);
  return parse(bytes).catch((cause: unknown) => {
    throw cause instanceof UsageError ? cause : new UsageError(corrupt, { cause });
  });
}

/** An archive can lie about its sizes, so every entry is really inflated, and the output counted and thrown away. */
async function checkExpansion(bytes: Buffer): Promise<void> {
  let expanded = 0;
  let at = 0;
  while (at >= 0 && at + ENTRY_HEADER_BYTES <= bytes.length) {
    const data = at + ENTRY_HEADER_BYTES + bytes.readUInt16LE(at + 26) + bytes.readUInt16LE(at + 28);
    const isStored = bytes.readUInt16LE(at + 8) === 0;
    if (!isStored) expanded += await inflatedSize(bytes.subarray(data), MAX_EXPANDED_BYTES - expanded);
    if (expanded > MAX_EXPANDED_BYTES) {
      throw new UsageError(`it is too large: it unpacks to more than ${MAX_EXPANDED_BYTES / MEGABYTE} MB`);
    }
    at = bytes.indexOf(ENTRY_SIGNATURE, at + ENTRY_SIGNATURE.length);
  }
}

async function inflatedSize(data: Buffer, limit: number): Promise<number> {
  let size = 0;
  try {
    for await (const block of createInflateRaw({ chunkSize: MEGABYTE / 4 }).end(data)) {
      size += block.length;
      if (size > limit) break;
    }
  } catch {
    // Damage is the parser's to report, and the signature also turns up by chance inside other data.
  }
  return size;
}
