import { createReadStream, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { lazy } from "../../common/lazy.js";
import { MEGABYTE } from "../../common/units.js";
import { messageOf, UsageError } from "../../errors.js";
import type { Settings } from "../../settings/index.js";
import type { InputFile } from "../readers/reader.js";

export interface DiskFile {
  path: string;
  name: string;
  size: number;
}

export function fileOnDisk(
  { path, name, size }: DiskFile,
  settings: Settings["ingest"],
  onRead: (bytes: number) => void,
): InputFile {
  return {
    name,
    legacyEncoding: settings.legacyEncoding,
    // Read once, so that what is hashed is what is parsed.
    bytes: lazy(async () => {
      checkSize(size, settings);
      return size < MEGABYTE ? readFileSync(path) : readFile(path);
    }),
    async *blocks(): AsyncGenerator<Buffer> {
      for await (const block of createReadStream(path, { highWaterMark: MEGABYTE / 4 })) {
        yield block;
        onRead(block.length);
      }
    },
  };
}

export function fileInMemory(name: string, data: Uint8Array, settings: Settings["ingest"]): InputFile {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  checkSize(bytes.length, settings);
  return { name, legacyEncoding: settings.legacyEncoding, bytes: async () => bytes, blocks: () => [bytes] };
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EACCES: "permission to read it is denied",
  EPERM: "permission to read it is denied",
  EBUSY: "another program has it locked",
};

export function reasonOf(error: unknown): string {
  if (error instanceof RangeError && error.message.includes("call stack")) return "it is nested too deeply to read";
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  return SYSTEM_ERRORS[code] ?? messageOf(error);
}

function checkSize(size: number, { maxFileBytes }: Settings["ingest"]): void {
  if (size <= maxFileBytes) return;
  const [actual, limit] = [(size / MEGABYTE).toFixed(1), maxFileBytes / MEGABYTE];
  throw new UsageError(`it is too large: ${actual} MB, and the limit is ${limit} MB (PLUMBLINE_MAX_FILE_MB)`);
}
