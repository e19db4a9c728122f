import { sentences } from "../../text/sentences.js";
import type { Sample } from "../sample.js";

/** A sentence, table row or block of code. Code does the splitting, so that a judge cannot pass one over unseen. */
export interface AnswerPart {
  /** Exactly as the answer has it, less any list bullet. */
  text: string;
  /** Without its markers, whose numbers are not those of the passages. */
  statement: string;
  cites: { marker: number; context?: number }[];
}

const FENCE = /^(?:```|~~~)/;
const BULLET = /^(?:[-*+•]|\d{1,3}[.)])\s+/;
/** Code is matched only to be stepped over: `rows[0]` cites nothing. */
const CODE_OR_MARKER = /`[^`\n]{1,500}`|\s?(?<!\\)\[(\d{1,3}(?:, ?\d{1,3}){0,9})\](?!\()/g;

/** The index of the passage that [n] cites. With no list of citations, it is the nth passage. */
function contextOfMarker({ citations, contexts }: Sample, marker: number): number | undefined {
  const index = citations?.length ? citations.find(({ n }) => n === marker)?.context : marker - 1;
  return index !== undefined && contexts[index] ? index : undefined;
}

function spansOf(answer: string): { start: number; end: number }[] {
  const spans: { start: number; end: number }[] = [];
  let inCode = false;
  for (const { text, start, end } of sentences(answer)) {
    const last = spans.at(-1);
    // Markers and rules hold no words, and belong with what came before.
    if (last && (inCode || !(FENCE.test(text) || /[\p{L}\p{N}]/u.test(text.replace(/\[\d+\]/g, ""))))) last.end = end;
    else spans.push({ start, end });
    if (FENCE.test(text)) inCode = !inCode;
  }
  return spans;
}

export function answerParts(sample: Sample): AnswerPart[] {
  return spansOf(sample.answer).map(({ start, end }) => {
    const text = sample.answer.slice(start, end).replace(BULLET, "");
    const proseStart = FENCE.test(text) ? text.lastIndexOf(text.slice(0, 3)) || text.length : 0;
    const markers = new Set<number>();
    const statement = text.replace(CODE_OR_MARKER, (match, numbers: string | undefined, at: number) => {
      if (!numbers || at < proseStart) return match;
      for (const number of numbers.split(",")) markers.add(Number(number));
      return "";
    });
    return {
      text,
      statement: statement.trim(),
      cites: [...markers].map((marker) => ({ marker, context: contextOfMarker(sample, marker) })),
    };
  });
}
