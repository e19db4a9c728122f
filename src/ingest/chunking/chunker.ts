import type { NewChunk } from "../../store/document-types.js";
import type { Block, Content, Heading } from "./blocks.js";
import { overviewOf } from "./overview.js";
import { type Piece, splitBlock } from "./split-block.js";

/** Blocks under one heading on one page. No chunk reaches past them, so its heading path and page are true. */
interface Section {
  headings: string[];
  page?: number;
  blocks: Block[];
}

/** Cuts a document by structure first and size second. No chunk is longer than `size` characters. */
export function chunkDocument({ text, blocks }: Content, title: string, size: number): NewChunk[] {
  const chunks = sectionsOf(blocks, title).flatMap(({ headings, page, blocks }) => {
    const pieces = blocks.flatMap((block) => splitBlock(text, block, size));
    return pack(pieces, size, blocks).map(({ start, end, header = "" }) => ({
      text: header + text.slice(start, end),
      headings,
      start,
      end,
      page,
    }));
  });
  const overview = overviewOf({ text, blocks }, chunks, title, size);
  return overview ? [...chunks, overview] : chunks;
}

function sectionsOf(blocks: Block[], title: string): Section[] {
  const sections: Section[] = [];
  let path: Heading[] = [];
  let hasBody = false;
  for (const block of blocks) {
    const { opens, page } = block;
    const current = sections.at(-1);
    if (opens) path = [...path.filter(({ level }) => level < opens.level), opens];
    const headings = path.map((heading) => heading.title).filter((name, depth) => depth > 0 || name !== title);

    if (!current || current.page !== page || (opens && hasBody)) {
      sections.push({ headings, page, blocks: [block] });
      hasBody = false;
    } else {
      // A heading with nothing under it goes with the section that follows.
      current.headings = headings;
      current.blocks.push(block);
    }
    hasBody ||= block.kind !== "heading";
  }
  return sections;
}

/** Joins neighbouring pieces into chunks of about equal length, so that a section does not end in a scrap. */
function pack(pieces: Piece[], size: number, blocks: Block[]): Piece[] {
  const bodyStart = blocks.find(({ kind }) => kind !== "heading")?.start ?? 0;
  const sectionEnd = pieces.at(-1)?.end ?? 0;
  const chunks: Piece[] = [];
  for (const piece of pieces) {
    const chunk = chunks.at(-1);
    const fits = chunk && piece.end - chunk.start + (chunk.header?.length ?? 0) <= size;
    if (fits && (chunk.end <= bodyStart || !isEvenCut(chunk, piece))) chunk.end = piece.end;
    else chunks.push({ ...piece });
  }
  return chunks;

  /** The chunk has its share of what is left, and ending it here makes no more chunks than filling it would. */
  function isEvenCut(chunk: Piece, next: Piece): boolean {
    const left = sectionEnd - chunk.start;
    const needed = Math.ceil(left / size);
    const hasShare = (next.start + next.end) / 2 - chunk.start > left / needed;
    return hasShare && sectionEnd - next.start <= (needed - 1) * size;
  }
}
