import { isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import iconv from "iconv-lite";

const BYTE_ORDER_MARKS = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
] as const;

/** On a tie the earlier wins: Japanese bytes are nearly always valid Chinese too, but seldom the reverse. */
const DOUBLE_BYTE = ["Shift_JIS", "GB18030", "Big5", "EUC-JP", "EUC-KR"];
const NON_LATIN = /^(windows-125[1356]|ISO-8859-[5-8]|KOI8-R)$/;
const OTHER_LATIN = /^(windows-125[04]|ISO-8859-[29])$/;
const EAST_ASIAN_RUN = /[\u2010-\u203b\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]{2,}/g;
const UTF8_SEQUENCE_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const SAMPLE_BYTES = 32_768;

/**
 * Bytes to text with `\n` line ends. It goes by a byte-order mark, then UTF-16's zero bytes, then strict UTF-8.
 * Anything else is in `legacyEncoding`, or where that is not given, in the code page that fits best.
 */
export function decodeText(data: Uint8Array, legacyEncoding?: string): string {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const encoding = wideEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const text = encoding
    ? iconv.decode(bytes, encoding)
    : (mendedUtf8(bytes) ?? iconv.decode(bytes, legacyEncoding ?? guessCodePage(bytes)));
  return text.replace(/\r\n?/g, "\n");
}

/** The lines of a text too large to hold, decoded as `decodeText` would. */
export async function* decodeLines(
  blocks: AsyncIterable<Buffer> | Iterable<Buffer>,
  legacyEncoding?: string,
): AsyncGenerator<string> {
  let wide: ReturnType<typeof iconv.getDecoder> | false | undefined;
  let pending: Buffer[] = [];
  for await (const raw of blocks) {
    if (wide === undefined) {
      const encoding = wideEncoding(raw);
      wide = encoding !== undefined && iconv.getDecoder(encoding);
    }
    const block = wide ? Buffer.from(wide.write(raw)) : raw;
    const cut = block.lastIndexOf("\n") + 1;
    if (cut > 0) {
      const lines = decodeText(Buffer.concat([...pending, block.subarray(0, cut)]), legacyEncoding).split("\n");
      yield* lines.slice(0, -1);
      pending = [];
    }
    pending.push(block.subarray(cut));
  }
  yield* decodeText(Buffer.concat(pending), legacyEncoding).split("\n");
}

function wideEncoding(bytes: Buffer): string | undefined {
  const opening = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => opening.startsWith(mark));
  if (marked) return marked[0];

  const head = bytes.subarray(0, 4096);
  if (!head.includes(0)) return undefined;
  const zeros = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < head.length / 10) return undefined;
  if (odd > even * 4) return "utf-16le";
  return even > odd * 4 ? "utf-16be" : undefined;
}

/** A word pasted into a UTF-8 file from a Windows program must not cost every other accent. */
function mendedUtf8(bytes: Buffer): string | undefined {
  const text = bytes.toString();
  if (count(text, /[\u0080-\ufffc]+/g) < 3 * count(text, /\ufffd+/g)) return undefined;
  const mended = bytes.toString("latin1").replace(UTF8_SEQUENCE_OR_STRAY_BYTE, (found) => {
    const part = Buffer.from(found, "latin1");
    return found.length > 1 ? part.toString() : iconv.decode(part, "windows-1252");
  });
  return mended.replace(/^\ufeff/, "");
}

/** Statistics alone misread short texts, so each guess must also give the kind of words that its script has. */
function guessCodePage(bytes: Buffer): string {
  const sample = foreignLines(bytes);
  const guesses = analyse(sample);
  const confidence = (name: string): number => guesses.find((guess) => guess.name === name)?.confidence ?? 0;

  const [doubleByte] = DOUBLE_BYTE.filter((name) => readsAsEastAsian(iconv.decode(sample, name))).sort(
    (a, b) => confidence(b) - confidence(a),
  );
  if (doubleByte) return doubleByte;

  const raw = sample.toString("latin1");
  const foreign = count(raw, /[\x80-\xff]+/g);
  if (count(raw, /[\xc0-\xff]{3,}/g) > foreign / 2) {
    return guesses.find(({ name }) => NON_LATIN.test(name))?.name ?? "windows-1251";
  }
  const western = Math.max(confidence("windows-1252"), confidence("ISO-8859-1"));
  const other = guesses.find(({ name }) => OTHER_LATIN.test(name));
  return other && foreign >= 20 && other.confidence > western * 1.5 ? other.name : "windows-1252";
}

/** Lines of plain ASCII say nothing about the code page. */
function foreignLines(bytes: Buffer): Buffer {
  let sample = "";
  for (const line of bytes.toString("latin1").split("\n")) {
    if (/[\x80-\xff]/.test(line)) sample += `${line}\n`;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return Buffer.from(sample, "latin1");
}

function readsAsEastAsian(text: string): boolean {
  return !text.includes("\ufffd") && count(text, EAST_ASIAN_RUN) > 0.6 * count(text, /[\u0370-\uffff]+/g);
}

/** How many characters the pattern's matches cover. */
function count(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, "").length;
}
