import { WRAPPED_LINE_LENGTH } from "./sentences.js";

export interface Block {
  kind: "heading" | "paragraph" | "list" | "table" | "code";
  /** Exactly as the text has it. */
  text: string;
  /** A list's items, or a table's header and rows. Any other block is its own only part. */
  parts: string[];
}

const FENCE = /^\s*(`{3,}|~{3,})/;
const HEADING = /^ {0,3}#{1,6}\s/;
const RULE = /^\s*(?:[-=*_] ?){3,}\s*$/;
const TABLE_RULE = /^(?=.*-)(?=.*\|)[\s|:-]+$/;
export const ITEM_MARKER = /^(\s*)([-*+•]|\d{1,3}\\?[.)])\s+/;

/** The structure of a passage. Text that is not Markdown comes out as paragraphs. */
export function blocks(text: string): Block[] {
  const lines = text.split("\n");
  const found: Block[] = [];
  for (let from = 0; from < lines.length; ) {
    const kind = kindAt(lines, from);
    const to = kind ? endOf(kind, lines, from) : from + 1;
    if (kind) found.push(block(kind, lines.slice(from, to)));
    from = to;
  }
  return found;
}

function kindAt(lines: string[], at: number): Block["kind"] | undefined {
  const line = lines[at] ?? "";
  if (!line.trim() || RULE.test(line)) return undefined;
  if (FENCE.test(line)) return "code";
  if (HEADING.test(line) || /^(?:={3,}|-{3,})\s*$/.test(lines[at + 1] ?? "")) return "heading";
  if (line.includes("|") && TABLE_RULE.test(lines[at + 1] ?? "")) return "table";
  return ITEM_MARKER.test(line) ? "list" : "paragraph";
}

function endOf(kind: Block["kind"], lines: string[], from: number): number {
  const until = (ends: (line: string, at: number) => boolean): number => {
    let at = from + 1;
    while (at < lines.length && !ends(lines[at] ?? "", at)) at++;
    return at;
  };
  switch (kind) {
    case "heading":
      return from + 1;
    case "paragraph":
      return until((_, at) => kindAt(lines, at) !== "paragraph");
    case "table":
      return until((line) => !line.includes("|"));
    case "code": {
      const fence = FENCE.exec(lines[from] ?? "")?.[1] ?? "```";
      return until((line) => line.trim().startsWith(fence)) + 1;
    }
    case "list": {
      let inCode = false;
      return until((line, at) => {
        const inside = inCode || !line.trim() || /^\s{2}/.test(line) || ITEM_MARKER.test(line);
        if (FENCE.test(line) && inside) inCode = !inCode;
        const previous = lines[at - 1]?.trim() ?? "";
        const wraps = previous && (/^[\p{Ll}[(]/u.test(line) || previous.length >= WRAPPED_LINE_LENGTH);
        return !inside && !(wraps && kindAt(lines, at) === "paragraph");
      });
    }
  }
}

function block(kind: Block["kind"], lines: string[]): Block {
  const text = lines.join("\n").trimEnd();
  if (kind === "table") return { kind, text, parts: lines.filter((_, i) => i !== 1).map((line) => line.trim()) };
  if (kind !== "list") return { kind, text, parts: [text] };
  const depth = (line: string): number => ITEM_MARKER.exec(line)?.[1]?.length ?? Number.POSITIVE_INFINITY;
  const outermost = depth(lines[0] ?? "");
  const starts = lines.flatMap((line, i) => (depth(line) <= outermost ? [i] : []));
  const parts = starts.map((start, i) => lines.slice(start, starts[i + 1]).join("\n"));
  return { kind, text, parts: parts.map((part) => part.trimEnd()) };
}

export function cells(row: string): string[] {
  return row
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim());
}
