import type { NewChunk } from "../../store/document-types.js";
import { sentences } from "../../text/sentences.js";
import type { Content } from "./blocks.js";

/** A document shorter than this many full chunks can simply be read. */
const LONG_DOCUMENT_CHUNKS = 3;
const MIN_SECTIONS = 3;
const MAX_SECTIONS = 12;
const MIN_QUOTE_LENGTH = 20;

/**
 * An outline of a long document, for broad questions: its main sections, each with its opening sentence.
 * Every line below the first is copied from a chunk that `covers` names, so a citation can go to the real section.
 */
export function overviewOf(content: Content, chunks: NewChunk[], title: string, size: number): NewChunk | undefined {
  if (content.text.length <= LONG_DOCUMENT_CHUNKS * size) return undefined;
  let text = `# Overview of what ${title.slice(0, size / 4) || "this document"} covers`;
  const covers: number[] = [];
  const chosen = spread(mainSections(chunks), MAX_SECTIONS);
  for (const [index, [position, chunk]] of chosen.entries()) {
    // A sentence may take up to twice its share of the room that is left.
    const room = (size - text.length) * Math.min(1, 2 / (chosen.length - index + 1));
    const heading = chunk.headings.length > 0 ? `\n\n## ${chunk.headings.at(-1)}` : "";
    const quote = openingSentence(content, chunk);
    const entry = quote && heading.length + quote.length + 2 <= room ? `${heading}\n\n${quote}` : heading;
    if (!entry || text.length + entry.length > size) continue;
    text += entry;
    covers.push(position);
  }
  return covers.length > 1 ? { text, headings: [], start: 0, end: content.text.length, covers } : undefined;
}

/** The first chunk of each section, at the shallowest depth that has a few. With no headings, every chunk. */
function mainSections(chunks: NewChunk[]): [number, NewChunk][] {
  const all = [...chunks.entries()];
  for (const depth of [1, 2, 3]) {
    const name = (chunk?: NewChunk): string | undefined => chunk?.headings.slice(0, depth).join("\n");
    const openings = all.filter(([position, chunk]) => name(chunk) !== name(chunks[position - 1]));
    if (openings.length < MIN_SECTIONS) continue;
    return openings.map(([position, chunk]) => [position, { ...chunk, headings: chunk.headings.slice(0, depth) }]);
  }
  return all;
}

function spread<T>(items: T[], most: number): T[] {
  const step = Math.max(1, items.length / most);
  return items.filter((_, index) => Math.floor(index / step) !== Math.floor((index - 1) / step));
}

function openingSentence({ text, blocks }: Content, chunk: NewChunk): string | undefined {
  return blocks
    .filter(({ kind, start, end }) => kind === "prose" && end > chunk.start && start < chunk.end)
    .flatMap(({ start, end }) => sentences(text.slice(Math.max(start, chunk.start), Math.min(end, chunk.end))))
    .find((sentence) => sentence.text.length >= MIN_QUOTE_LENGTH)?.text;
}
