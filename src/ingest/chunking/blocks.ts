export interface Span {
  start: number;
  end: number;
}

export interface Heading {
  level: number;
  title: string;
}

/** A stretch of a document that is kept whole where it fits. Its kind says where it may be cut where it does not. */
export interface Block extends Span {
  kind: "heading" | "prose" | "code" | "table";
  /** Set on a block that opens a section: a heading, or a function in source code. */
  opens?: Heading;
  page?: number;
}

/** A text, and blocks that cover all of it but the white space between them. */
export interface Content {
  text: string;
  blocks: Block[];
}

export type Part = Omit<Block, keyof Span> & { text: string };

/** For readers that know a document's structure already, and need no parser to find it again. */
export function compose(parts: Part[]): Content {
  const kept = parts.filter(({ text }) => text.trim());
  let end = -2;
  const blocks = kept.map(({ text, ...block }) => {
    const start = end + 2;
    end = start + text.length;
    return { ...block, start, end };
  });
  return { text: kept.map(({ text }) => text).join("\n\n"), blocks };
}

export function headingPart(level: number, title: string): Part {
  return { kind: "heading", opens: { level, title }, text: `${"#".repeat(level)} ${title}` };
}

export function prosePart(text: string): Part {
  return { kind: "prose", text };
}

export function trimSpan(text: string, { start, end }: Span): Span {
  const inner = text.slice(start, end);
  const from = end - inner.trimStart().length;
  return { start: from, end: from + inner.trim().length };
}

/** Where each line begins, and last, where the text ends. */
export function lineOffsets(text: string): number[] {
  const offsets = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) offsets.push(at + 1);
  return [...offsets, text.length];
}
