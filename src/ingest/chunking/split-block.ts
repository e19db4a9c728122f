import { sentences } from "../../text/sentences.js";
import { type Block, type Span, trimSpan } from "./blocks.js";

export interface Piece extends Span {
  /** A table's header, for a chunk that begins with this row. */
  header?: string;
}

/** Gives the offsets at which a text may be cut. */
type Cutter = (text: string) => number[];

const after =
  (pattern: RegExp): Cutter =>
  (text) =>
    Array.from(text.matchAll(pattern), (match) => match.index + match[0].length);

const atParagraphs = after(/\n[ \t]*\n/g);
const atLines = after(/\n/g);
const atWords = after(/\s+|[、，]/g);
const atSentences: Cutter = (text) => sentences(text).map(({ end }) => end);

/** From the gentlest cut to the roughest. */
const CUTTERS: Record<Block["kind"], Cutter[]> = {
  heading: [atWords],
  prose: [atParagraphs, atSentences, atLines, atWords],
  code: [atParagraphs, atLines, atWords],
  table: [atLines, atSentences, atWords],
};

/** The block itself where it fits in `size` characters, and otherwise pieces of it that do. */
export function splitBlock(text: string, block: Block, size: number): Piece[] {
  const span = trimSpan(text, block);
  const cutters = CUTTERS[block.kind];
  if (block.kind !== "table" || span.end - span.start <= size) return split(text, span, size, cutters);

  const header = `${text.slice(span.start, span.end).split("\n", 2).join("\n")}\n`;
  if (header.length > size / 2) return split(text, span, size, cutters);
  const body = { start: span.start + header.length, end: span.end };
  const [first, ...rest] = split(text, body, size - header.length, cutters);
  const opening = { start: span.start, end: first?.end ?? span.end };
  const rows = rest.map((row) => ({ ...row, header }));
  if (opening.end - opening.start <= size) return [opening, ...rows];
  return [...split(text, opening, size, cutters), ...rows];
}

function split(text: string, untrimmed: Span, size: number, [cutter, ...rougher]: Cutter[]): Span[] {
  const span = trimSpan(text, untrimmed);
  if (span.end - span.start <= size) return span.end > span.start ? [span] : [];
  const inner = text.slice(span.start, span.end);
  const cuts = [...(cutter ? cutter(inner) : evenCuts(inner, size)), inner.length];
  return cuts.flatMap((cut, index) =>
    split(text, { start: span.start + (cuts[index - 1] ?? 0), end: span.start + cut }, size, rougher),
  );
}

/** The last resort, which still never parts a surrogate pair. */
function evenCuts(text: string, size: number): number[] {
  const cuts: number[] = [];
  for (let at = size; at < text.length; at += size) {
    if ((text.codePointAt(at - 1) ?? 0) > 0xffff) at -= 1;
    cuts.push(at);
  }
  return cuts;
}
