import { admitsGap, assertedPart, isReferral, isRefusal } from "../../../../text/refusal.js";
import { sentences } from "../../../../text/sentences.js";
import { withoutFraming } from "./framing.js";
import { tokenize } from "./tokenize.js";
import { isSubstantive } from "./tokens.js";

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

/** Inline code comes first, so that the index in `rows[0]` is not taken for a marker. */
const CODE_OR_MARKER = /`[^`\n]{1,200}`|\s?(?<!\\)\[(\d{1,3}(?:, ?\d{1,3}){0,9})\](?!\()/g;
const BULLET = /^(?:>\s?){0,4}(?:(?:[-*+•]|\d{1,3}\\?[.)])(?:\s+|$))?/;
const SHORT = 100;
const FENCE = /^(?:```|~~~)/;
const TABLE_RULE = /^\|?\s?:?-{2,}:?\s?\|[\s|:-]*$/;

/** The sentences of an answer that assert something. */
export function extractClaims(answer: string): AnswerClaim[] {
  if (isRefusal(answer)) return [];
  const parts = sentences(answer);
  const hasGap = parts.some(({ text }) => admitsGap(text));
  const claims: AnswerClaim[] = [];
  let inCode = false;
  for (const [i, { text: sentence, start, end }] of parts.entries()) {
    if (FENCE.test(sentence)) inCode = !inCode;
    if (FENCE.test(sentence) || TABLE_RULE.test(parts[i + 1]?.text ?? "")) continue;
    const { text, cites } = inCode ? { text: sentence, cites: [] } : withoutMarkers(sentence.replace(BULLET, ""));
    // Markers that stand alone, as after a table, belong to what came before.
    if (!text) claims.at(-1)?.cites.push(...cites);
    const statement = inCode ? text : withoutFraming(assertedPart(text));
    if (/[\p{L}\p{N}]/u.test(statement) && !(hasGap && isReferral(text)))
      claims.push({ text, statement, cites, start, end });
  }
  // A bare "Yes." or "There are several ways." stands or falls with the sentences that explain it.
  const explained = claims.filter(
    ({ statement }) => statement.length > SHORT || tokenize(statement).some(isSubstantive),
  );
  return explained.length > 0 ? explained : claims;
}

function withoutMarkers(sentence: string): Pick<AnswerClaim, "text" | "cites"> {
  const cites: number[] = [];
  const text = sentence.replace(CODE_OR_MARKER, (match, numbers?: string) => {
    if (!numbers) return match;
    cites.push(...numbers.split(",").map(Number));
    return "";
  });
  return { text: text.trim(), cites };
}
