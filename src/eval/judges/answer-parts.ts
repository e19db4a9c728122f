import { sentences } from "../../text/sentences.js";
import type { Sample } from "../sample.js";
import { withoutBullet, withoutMarkers } from "./markers.js";

/** A sentence, table row or block of code. Code does the splitting, so that a judge cannot pass one over unseen. */
export interface AnswerPart {
  /** Exactly as the answer has it, less any list bullet. */
  text: string;
  /** Without its markers, whose numbers are not those of the passages. */
  statement: string;
  cites: { marker: number; context?: number }[];
}

const FENCE = /^(?:```|~~~)/;
const OPENING_MARKERS = /^(?:\[\d{1,3}\]\s?){1,10}(?![(\s])/;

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
    else {
      // A table row or a fence cannot hold its own markers, so they open the next line.
      const trailing = last && /[|`~]/.test(answer[last.end - 1] ?? "") ? (OPENING_MARKERS.exec(text)?.[0] ?? "") : "";
      if (last && trailing) last.end = start + trailing.trimEnd().length;
      spans.push({ start: start + trailing.length, end });
    }
    if (FENCE.test(text)) inCode = !inCode;
  }
  return spans;
}

export function answerParts(sample: Sample): AnswerPart[] {
  return spansOf(sample.answer).map(({ start, end }) => {
    const text = withoutBullet(sample.answer.slice(start, end));
    // A block of code is cited after its closing fence.
    const codeEnd = FENCE.test(text) ? text.lastIndexOf(text.slice(0, 3)) || text.length : 0;
    const prose = withoutMarkers(text.slice(codeEnd));
    const cites = [...new Set(prose.cites)].map((marker) => ({ marker, context: contextOfMarker(sample, marker) }));
    return { text, statement: text.slice(0, codeEnd) + prose.text, cites };
  });
}
