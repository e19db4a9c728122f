import type { Token } from "marked";
import type { ComponentChildren, VNode } from "preact";
import { locate, MARKER } from "./locate.js";
import { type DrawText, parseMarkdown, toElements } from "./markdown-elements.js";

export interface Highlight {
  /** A sentence of the text, as Markdown or plain, with or without its markers. */
  text: string;
  /** Called for each run of the sentence: emphasis or code inside it makes several. */
  wrap(run: ComponentChildren): ComponentChildren;
}

export interface MarkdownProps {
  text: string;
  /** Draws the citation marker `[n]`. One that it returns nothing for stays text. */
  marker?(n: number): ComponentChildren;
  highlights?: Highlight[];
}

/** Markers with the space before them and the stop after, which must not be left alone on a line. */
const CLUSTER = /( ?(?:\[\d[\d, ]{0,30}\]){1,4}[.,;:]?)/;

/** Untrusted Markdown. Markup stays text, only http(s) links are live, and images are never loaded. */
export function Markdown({ text, marker, highlights = [] }: MarkdownProps): VNode {
  const tokens = parseMarkdown(text);
  const plain = highlights.length > 0 ? plainText(tokens) : "";
  const spans = highlights.flatMap(({ text: sentence, wrap }) => {
    const found = locate(plain, plainText(parseMarkdown(sentence)));
    return found ? [{ start: found[0], end: found[1], wrap }] : [];
  });

  const withMarkers: DrawText = (run, literal) => (literal || !marker ? run : drawMarkers(run, marker));

  let drawn = 0;
  const withHighlights: DrawText = (run, literal) => {
    const offset = drawn;
    drawn += run.length;
    const edges = spans.flatMap(({ start, end }) => [start, end]).filter((edge) => edge > offset && edge < drawn);
    const cuts = [...new Set([offset, ...edges])].sort((a, b) => a - b);
    return cuts.map((cut, place) => {
      const piece = withMarkers(run.slice(cut - offset, (cuts[place + 1] ?? drawn) - offset), literal);
      return spans.find(({ start, end }) => start <= cut && cut < end)?.wrap(piece) ?? piece;
    });
  };

  return (
    <div class="markdown" dir="auto">
      {toElements(tokens, withHighlights)}
    </div>
  );
}

function drawMarkers(run: string, marker: (n: number) => ComponentChildren): ComponentChildren {
  const draw = (numbers: string): ComponentChildren =>
    numbers.split(",").map((n) => marker(Number(n)) ?? `[${n.trim()}]`);
  return splitOn(CLUSTER, run, (cluster) => (
    <span style={{ whiteSpace: "nowrap" }}>{splitOn(MARKER, cluster, draw)}</span>
  ));
}

/** The text, with whatever the pattern's one group matches drawn in its place. */
function splitOn(pattern: RegExp, text: string, draw: (match: string) => ComponentChildren): ComponentChildren {
  return text.split(pattern).map((part, place) => (place % 2 ? draw(part) : part));
}

function plainText(tokens: Token[]): string {
  const runs: string[] = [];
  toElements(tokens, (run) => runs.push(run));
  return runs.join("");
}
