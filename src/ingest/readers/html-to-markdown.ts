import type { AnyNode, Element } from "domhandler";
import { singleSpaced } from "../../text/spacing.js";
import { markdownTable } from "../../text/table.js";

const BLOCKS = new Set(
  "address article aside blockquote body caption dd details div dl dt fieldset figcaption figure footer form header hr li main p section summary".split(
    " ",
  ),
);
const STRUCTURES = /^(h[1-6]|ul|ol|pre|table)$/;
/** What site generators put beside a heading, as a link to it. */
const PERMALINK_SIGN = /^\s*[#¶§🔗\u200b]\s*$/u;
const MAX_SPAN = 50;

/** Keeps what search and chunking use: headings, paragraphs, lists, tables, code and links. Emphasis is dropped. */
export function htmlToMarkdown(nodes: AnyNode[]): string {
  return blocks(nodes).join("\n\n");
}

function blocks(nodes: AnyNode[]): string[] {
  const found: string[][] = [];
  let run: AnyNode[] = [];
  const endRun = (): void => {
    // A paragraph that happens to begin like a heading or a fence is still a paragraph.
    found.push([inline(run).replace(/^(?=#{1,6} |```|~~~)/gm, "\\")]);
    run = [];
  };
  for (const node of nodes) {
    if (isElement(node) && isBlock(node)) {
      endRun();
      found.push(block(node));
    } else run.push(node);
  }
  endRun();
  return found.flat().filter(Boolean);
}

function isBlock(element: Element): boolean {
  return BLOCKS.has(element.name) || STRUCTURES.test(element.name) || children(element).some(isBlock);
}

function block(element: Element): string[] {
  const { name } = element;
  if (name === "table") return table(element);
  if (name === "ul" || name === "ol") return [list(element)];
  if (name === "pre") return [codeBlock(rawText(element))];
  if (!/^h[1-6]$/.test(name)) return blocks(element.children);
  const title = singleSpaced(inline(element.children));
  return [title && `${"#".repeat(Number(name[1]))} ${title}`];
}

function inline(nodes: AnyNode[]): string {
  const lines = nodes.map(inlineText).join("").split("\n");
  return lines.map(singleSpaced).filter(Boolean).join("\n");
}

function inlineText(node: AnyNode): string {
  if (node.type === "text") return node.data.replace(/\s+/g, " ").replaceAll("\u00ad", "");
  if (!isElement(node)) return "";
  if (node.name === "br") return "\n";
  if (node.name === "img") return node.attribs.alt ? ` ${node.attribs.alt} ` : "";
  const text = node.children.map(inlineText).join("");
  if (!text.trim()) return text;
  if (node.name === "code") return `\`${text}\``;
  // Run together, 10<sup>6</sup> would read as 106.
  if (node.name === "sup" && /^[-−]?\d+$/.test(text)) return `^${text}`;
  const href = node.name === "a" ? node.attribs.href?.trim() : undefined;
  if (href?.startsWith("#") && PERMALINK_SIGN.test(text)) return "";
  if (!href || /^(#|javascript:|data:)/i.test(href)) return text;
  const target = href.replace(/[\s()]/g, (character) => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return text.replace(text.trim(), () => `[${text.trim()}](${target})`);
}

function list(element: Element): string {
  const first = Number(element.attribs.start) || 1;
  return children(element)
    .map((item) => (item.name === "li" ? blocks(item.children) : blocks([item])).join("\n"))
    .filter(Boolean)
    .map((text, index) => {
      const marker = element.name === "ol" ? `${first + index}. ` : "- ";
      return marker + text.replaceAll("\n", `\n${" ".repeat(marker.length)}`);
    })
    .join("\n");
}

function codeBlock(code: string): string {
  const fence = code.includes("```") ? "~~~~" : "```";
  return code.trim() && `${fence}\n${code.trimEnd()}\n${fence}`;
}

function table(element: Element): string[] {
  const parts = children(element);
  const rows = parts.flatMap((part) => (part.name === "caption" ? [] : children(part))).map(children);
  const caption = blocks(parts.filter(({ name }) => name === "caption"));
  // Older pages lay themselves out with tables.
  if (rows.length < 2 || rows.every((row) => row.length < 2) || rows.flat().some(holdsSections)) {
    return [...caption, ...rows.flat().flatMap((cell) => blocks(cell.children))];
  }
  const grid = fillGrid(rows);
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), 0);
  return [...caption, markdownTable(grid.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? "")))];
}

/** A merged cell is repeated in each place that it covers, so that every row reads on its own. */
function fillGrid(rows: Element[][]): string[][] {
  const grid = rows.map((): string[] => []);
  const span = (value?: string): number => Math.min(Math.max(Math.trunc(Number(value)) || 1, 1), MAX_SPAN);
  for (const [top, cells] of rows.entries()) {
    let left = 0;
    for (const cell of cells) {
      while (grid[top]?.[left] !== undefined) left += 1;
      const text = singleSpaced(blocks(cell.children).join(" ")).replaceAll("|", "\\|");
      // Spans multiply, so past this width they are ignored.
      const { colspan, rowspan } = left < MAX_SPAN ? cell.attribs : {};
      const right = left + span(colspan);
      for (const row of grid.slice(top, top + span(rowspan))) {
        for (let at = left; at < right; at += 1) row[at] = text;
      }
      left = right;
    }
  }
  return grid;
}

function holdsSections(element: Element): boolean {
  return children(element).some((child) => /^(h[12]|table)$/.test(child.name) || holdsSections(child));
}

function rawText(node: AnyNode): string {
  if (!isElement(node)) return node.type === "text" ? node.data : "";
  return node.name === "br" ? "\n" : node.children.map(rawText).join("");
}

function children(element: Element): Element[] {
  return element.children.filter(isElement);
}

function isElement(node: AnyNode): node is Element {
  return node.type === "tag";
}
