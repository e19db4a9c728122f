import { admitsGap, assertedPart, isReferral, isRefusal } from "../../../../text/refusal.js";
import { sentences } from "../../../../text/sentences.js";

export interface AnswerClaim {
  /** The answer's own sentence, without its list bullet and its [n] markers. */
  text: string;
  /** What is checked: the sentence without its framing. */
  statement: string;
  /** The numbers in its [n] markers. */
  cites: number[];
  /** Where the sentence stands in the answer. */
  start: number;
  end: number;
}

const MARKER = /\s?\[(\d{1,3}(?:, ?\d{1,3}){0,9})\](?!\()/g;
const BULLET = /^(?:>\s?){0,4}(?:(?:[-*+•]|\d{1,3}\\?[.)])\s+)?/;
const LEAD_IN = /\b(?:here(?:['’]s| is| are)|as follows|the following|these steps|below)\b[^\d]{0,200}:$/i;

/** The sentences of an answer that assert something. */
export function extractClaims(answer: string): AnswerClaim[] {
  if (isRefusal(answer)) return [];
  const gap = admitsGap(answer);
  return sentences(answer).flatMap(({ text: sentence, start, end }) => {
    const text = sentence.replace(BULLET, "").replace(MARKER, "").trim();
    const statement = assertedPart(text);
    if (!/[\p{L}\p{N}]/u.test(statement) || /^(?:#|```)/.test(text) || LEAD_IN.test(text)) return [];
    if (gap && isReferral(text)) return [];
    const cites = [...sentence.matchAll(MARKER)].flatMap((match) => (match[1] ?? "").split(",").map(Number));
    return [{ text, statement, cites, start, end }];
  });
}
