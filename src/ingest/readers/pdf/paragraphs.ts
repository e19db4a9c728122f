import { markdownTable } from "../../../text/table.js";
import { headingPart, type Part, prosePart } from "../../chunking/blocks.js";
import type { Line } from "./lines.js";

/** Type this much larger than the body's is a heading. */
const HEADING_SCALE = 1.12;
const MAX_HEADING_LENGTH = 150;
const LIST_ITEM = /^(?:-|\d{1,3}[.)]) /;
const UNSPACED_SCRIPT = /[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]/;

/** Rebuilds headings, paragraphs and tables from where the lines stand and how large they are. */
export function partsOf(pages: Line[][]): Part[] {
  const all = pages.flat();
  const bodySize = commonest(all.map((line) => [sizeOf(line), line.text.length]));
  const steps = all.map((line, at) => Math.round(line.y - (all[at - 1]?.y ?? line.y)));
  const leading = commonest(steps.map((step) => [step, step >= bodySize && step <= bodySize * 2.5 ? 1 : 0]));
  const spacing = Math.max(leading / bodySize, 1.2);
  const headingSizes = [...new Set(all.map(sizeOf))].filter((size) => size >= bodySize * HEADING_SCALE);
  headingSizes.sort((a, b) => b - a);
  const words = new Set(all.flatMap(({ text }) => text.toLowerCase().split(/[^\p{L}-]+/u)));

  const describe = (group: Line[]): Part => {
    if (group.length > 1 && group.every(isRow)) return tablePart(group);
    const text = group.map((line) => line.text.replaceAll("\t", " ")).reduce((a, b) => rejoin(a, b, words));
    const level = headingSizes.indexOf(Math.min(...group.map(sizeOf))) + 1;
    const isHeading = level > 0 && text.length <= MAX_HEADING_LENGTH && /\p{L}/u.test(text);
    return isHeading ? headingPart(Math.min(level, 6), text) : prosePart(text);
  };
  return pages.flatMap((lines, index) =>
    groupLines(lines, spacing).map((group) => ({ ...describe(group), page: index + 1 })),
  );
}

function groupLines(lines: Line[], spacing: number): Line[][] {
  const groups: Line[][] = [];
  for (const line of lines) {
    const group = groups.at(-1);
    const previous = group?.at(-1);
    if (previous && continues(previous, line, lines, spacing)) group?.push(line);
    else groups.push([line]);
  }
  return groups;
}

function continues(previous: Line, line: Line, page: Line[], spacing: number): boolean {
  const step = (line.y - previous.y) / line.size;
  if (isRow(previous) || isRow(line)) return isRow(previous) && isRow(line) && step > 0 && step < 4;
  if (sizeOf(previous) !== sizeOf(line) || step > spacing * 1.25 || LIST_ITEM.test(line.text)) return false;
  if (/^\p{Ll}/u.test(line.text)) return true;
  // A line was wrapped, not ended, if the next word would not have fitted on it.
  const column = page.filter(({ left, y }) => Math.abs(left - previous.left) < 40 && Math.abs(y - previous.y) < 200);
  const room = Math.max(...column.map(({ right }) => right)) - previous.right;
  const firstWord = UNSPACED_SCRIPT.test(line.text.charAt(0)) ? 1 : `${line.text} `.indexOf(" ");
  return room < ((firstWord + 3) * (line.right - line.left)) / line.text.length;
}

/** A hyphen at a line's end goes, unless the document shows that the word is a compound. */
function rejoin(text: string, next: string, words: Set<string>): string {
  const end = text.slice(-40);
  if (UNSPACED_SCRIPT.test(end.slice(-1)) && UNSPACED_SCRIPT.test(next.charAt(0))) return text + next;
  if (!/\S[-\u2010\u00ad]$/.test(end)) return `${text} ${next}`;
  const head = /[\p{L}-]*$/u.exec(end.slice(0, -1))?.[0].toLowerCase() ?? "";
  const tail = /^\p{Ll}[\p{L}-]*/u.exec(next)?.[0] ?? "";
  const isCompound =
    !head ||
    !tail ||
    (head + tail).includes("-") ||
    words.has(`${head}-${tail}`) ||
    /^(self|non|well|half)$/.test(head);
  return end.endsWith("-") && isCompound && !words.has(head + tail) ? text + next : text.slice(0, -1) + next;
}

function tablePart(rows: Line[]): Part {
  return { kind: "table", text: markdownTable(rows.map(({ text }) => text.replaceAll("|", "\\|").split("\t"))) };
}

function isRow({ text }: Line): boolean {
  return text.includes("\t");
}

function sizeOf({ size }: Line): number {
  return Math.round(size * 2) / 2;
}

function commonest(weighted: [value: number, weight: number][]): number {
  const totals = new Map<number, number>();
  for (const [value, weight] of weighted) totals.set(value, (totals.get(value) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
