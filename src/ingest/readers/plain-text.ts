import { posix } from "node:path";
import { UsageError } from "../../errors.js";
import { decodeText } from "../../text/decode.js";
import type { Content } from "../chunking/blocks.js";
import type { InputFile } from "./reader.js";

export async function textOf(file: InputFile, declaredEncoding?: string): Promise<string> {
  const text = decodeText(await file.bytes(), declaredEncoding ?? file.legacyEncoding);
  const head = text.slice(0, 8192);
  const controls = [...head].filter((character) => character < "\t" || (character > "\r" && character < "\x1a"));
  if (controls.length > 2 + head.length / 50) throw new UsageError("it holds binary data, not text");
  // Some DOS-era programs end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export function nameAsTitle({ name }: InputFile): string {
  return posix.parse(name).name;
}

/** The heading that opens a document, or else its only top-level one. */
export function headingAsTitle({ blocks }: Content): string | undefined {
  const top = blocks.filter(({ opens }) => opens?.level === 1);
  return (blocks[0]?.opens ?? (top.length === 1 ? top[0]?.opens : undefined))?.title;
}
