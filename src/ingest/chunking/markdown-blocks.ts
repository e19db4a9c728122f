import MarkdownIt, { type Token } from "markdown-it";
import { type Block, type Content, lineOffsets } from "./blocks.js";

// Inline markup is parsed for headings alone, which makes a long document several times quicker.
const blockParser = new MarkdownIt().disable(["inline", "normalize"]);
const inlineParser = new MarkdownIt({ html: true });

const KINDS: Record<string, Block["kind"]> = {
  heading_open: "heading",
  fence: "code",
  code_block: "code",
  table_open: "table",
};

/** A longer "heading" is a paragraph that happens to stand above a rule. */
const MAX_HEADING_LENGTH = 200;

export function markdownContent(text: string): Content {
  if (!text.includes("\n") && !text.startsWith("#")) {
    return { text, blocks: [{ kind: "prose", start: 0, end: text.length }] };
  }
  const offsets = lineOffsets(text);
  const blocks: Block[] = [];
  let covered = 0;
  const cover = (end: number, block: Pick<Block, "kind" | "opens">): void => {
    if (end <= covered) return;
    if (text.slice(covered, end).trim()) blocks.push({ ...block, start: covered, end });
    covered = end;
  };

  const tokens = blockParser.parse(text, {});
  for (const [index, token] of tokens.entries()) {
    if (!token.map) continue;
    const [start = text.length, end = text.length] = token.map.map((line) => offsets[line]);
    const block = describe(token, tokens[index + 1]);
    // Whatever lies between the blocks that matter here is prose, cut where its paragraphs and list items begin.
    if (block || token.level <= 1) cover(start, { kind: "prose" });
    if (block) cover(end, block);
  }
  cover(text.length, { kind: "prose" });
  return { text, blocks };
}

function describe(token: Token, next: Token | undefined): Pick<Block, "kind" | "opens"> | undefined {
  const kind = KINDS[token.type];
  if (kind !== "heading") return kind && { kind };
  const title = token.level === 0 ? plainText(next?.content ?? "") : "";
  if (!title || title.length > MAX_HEADING_LENGTH) return undefined;
  return { kind, opens: { level: Number(token.tag.slice(1)), title } };
}

function plainText(markdown: string): string {
  const tokens = inlineParser.parseInline(markdown.slice(0, 2000), {})[0]?.children ?? [];
  return tokens
    .map(({ type, content }) => (type === "softbreak" ? " " : type === "text" || type === "code_inline" ? content : ""))
    .join("")
    .replace(/\{#[\w-]+\}$/, "")
    .trim();
}
