import { admitsGap, answerSentences, assertedPart, isReferral, isRefusal } from "../../../../text/refusal.js";
import { withoutBullet, withoutMarkers } from "../../markers.js";
import { withoutFraming } from "./framing.js";
import { tokenize } from "./tokenize.js";
import { isSubstantive } from "./tokens.js";

export interface AnswerClaim {
  /** The answer's own sentence, without its list bullet and its [n] markers. */
  text: string;
  /** What is checked: the sentence without its framing. */
  statement: string;
  /** Where the sentence stands in the answer. */
  start: number;
  end: number;
}

const SHORT = 100;
const FENCE = /^(?:```|~~~)/;
const TABLE_RULE = /^\|?\s?:?-{2,}:?\s?\|[\s|:-]*$/;

/** The sentences of an answer that assert something. */
export function extractClaims(answer: string): AnswerClaim[] {
  if (isRefusal(answer)) return [];
  const parts = answerSentences(answer);
  const hasGap = parts.some(({ text }) => admitsGap(text));
  const claims: AnswerClaim[] = [];
  let inCode = false;
  for (const [i, { text: sentence, start, end }] of parts.entries()) {
    if (FENCE.test(sentence)) inCode = !inCode;
    if (FENCE.test(sentence) || TABLE_RULE.test(parts[i + 1]?.text ?? "")) continue;
    const text = inCode ? sentence : withoutMarkers(withoutBullet(sentence)).text;
    const statement = inCode ? text : withoutFraming(assertedPart(text));
    if (/[\p{L}\p{N}]/u.test(statement) && !(hasGap && isReferral(text))) claims.push({ text, statement, start, end });
  }
  // A bare "Yes." or "There are several ways." stands or falls with the sentences that explain it.
  const explained = claims.filter(
    ({ statement }) => statement.length > SHORT || tokenize(statement).some(isSubstantive),
  );
  return explained.length > 0 ? explained : claims;
}
