import { countEach } from "../../../common/group-by.js";
import type { Line } from "./lines.js";

export interface Page {
  height: number;
  lines: Line[];
}

/** How far from the top or bottom edge a header or footer stands, as a share of the page's height. */
const MARGIN = 0.13;
const PAGE_NUMBER = /^[-– ]*(?:page )?\d+(?: ?(?:\/|of) ?\d+)?[-– ]*$/i;

/** Drops headers, footers and page numbers: lines in a margin, apart from the body, that recur in one place. */
export function withoutRunningLines(pages: Page[]): Line[][] {
  const candidates = pages.map(marginLines);
  const counts = countEach(candidates.flatMap((lines, index) => lines.flatMap((line) => keysOf(line, index))));
  // A long book changes its header with each chapter.
  const enough = pages.filter(({ lines }) => lines.length > 0).length <= 4 ? 2 : 3;
  return pages.map(({ lines }, index) => {
    const recurs = (line: Line): boolean => keysOf(line, index).some((key) => (counts.get(key) ?? 0) >= enough);
    const isOwnNumber = ({ text }: Line): boolean => PAGE_NUMBER.test(text) && /\d+/.exec(text)?.[0] === `${index + 1}`;
    const running = candidates[index]?.filter((line) => recurs(line) || isOwnNumber(line)) ?? [];
    return lines.filter((line) => !running.includes(line));
  });
}

/** The line as it is, and with each number in turn counted from the page's, as a page number would stay constant. */
function keysOf({ text, y, size }: Line, pageIndex: number): string[] {
  const counted = Array.from(text.matchAll(/\d+/g), ({ 0: digits, index }) =>
    [text.slice(0, index), Number(digits) - pageIndex, text.slice(index + digits.length)].join("\n"),
  );
  // A header that names its section changes too often to recur, but the number at its edge keeps step with the pages.
  const edge = /^(\d+)\t|\t(\d+)$/.exec(text);
  const numbered = edge ? [`\t${Number(edge[1] ?? edge[2]) - pageIndex}`] : [];
  return [text, ...counted, ...numbered].map((form) => `${Math.round(y / 4)} ${Math.round(size)} ${form}`);
}

function marginLines({ height, lines }: Page): Line[] {
  const downwards = lines.toSorted((a, b) => a.y - b.y);
  const usualSize = lines.map(({ size }) => size).sort((a, b) => a - b)[lines.length >> 1] ?? 0;
  // The first row of a long table recurs too, but the next row follows it closely.
  const apart = (ordered: Line[]): Line[] => {
    const isLast = (line: Line, at: number): boolean =>
      Math.abs((ordered[at + 1]?.y ?? Number.POSITIVE_INFINITY) - line.y) > line.size * 2;
    return ordered.slice(0, ordered.slice(0, 4).findIndex(isLast) + 1);
  };
  return [
    ...apart(downwards).filter(({ y }) => y < height * MARGIN),
    ...apart(downwards.toReversed()).filter(({ y }) => y > height * (1 - MARGIN)),
  ].filter(({ size }) => size <= usualSize * 1.25);
}
