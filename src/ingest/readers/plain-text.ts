import { posix } from "node:path";
import { UsageError } from "../../errors.js";
import { decodeText } from "../../text/decode.js";
import type { Content } from "../chunking/blocks.js";
import type { InputFile } from "./reader.js";

export async function textOf(file: InputFile, declaredEncoding?: string): Promise<string> {
  const text = decodeText(await file.bytes(), declaredEncoding ?? file.legacyEncoding);
  const head = text.slice(0, 8192);
  const controls = head.match(/[^\P{Cc}\s]/gu) ?? [];
  if (controls.length > 2 + head.length / 20) throw new UsageError("it holds binary data, not text");
  // Some DOS-era programs end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export function nameAsTitle({ name }: InputFile): string {
  return posix.parse(name).name;
}

/** The one heading that stands over all the others. Where several share the top level, they are chapters. */
export function headingAsTitle({ blocks }: Content): string | undefined {
  const level = Math.min(blocks[0]?.opens?.level ?? 1, ...new Set(blocks.map(({ opens }) => opens?.level ?? 6)));
  const top = blocks.filter(({ opens }) => opens?.level === level);
  return top.length === 1 && (level === 1 || top[0] === blocks[0]) ? top[0]?.opens?.title : undefined;
}
