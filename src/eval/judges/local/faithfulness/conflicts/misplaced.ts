import type { Evidence, Source } from "../evidence.js";
import { isCommon } from "../lexicon.js";
import { holds, isDetail, isOrdinary, isSubstantive, type Token } from "../tokens.js";
import { areComparable, isAlias, isRounded } from "./equivalents.js";

const PRONOUN = /^(?:he|she|it|they|his|her|its|their|this|we|our)$/;
/** A longer claim tends to draw on several sentences, so that no one of them is its subject. */
const MAX_WORDS = { number: 10, name: 6 };
const SHARED = 0.6;

/**
 * Finds the sentence on a claim's subject, where that gives one figure or name and the claim gives another. Word order
 * plays no part, so this catches a wrong table row, and a reworded claim whose figure belongs to something else.
 */
export function findMisplacedDetail(claim: Token[], evidence: Evidence): Source | undefined {
  const words = claim.filter((token) => token.kind === "name" || (isOrdinary(token) && isSubstantive(token)));
  for (const detail of claim.filter(isDetail)) {
    if (words.length > MAX_WORDS[detail.quantity ? "number" : "name"]) continue;
    const whole = wholeName(detail, claim);
    const topic = words.filter((word) => !whole.includes(word));
    const shared = (source: Source): Token[] => topic.filter((word) => evidence.mentions(source, word));
    const [subject] = evidence.nearest(topic).sort((a, b) => shared(b).length - shared(a).length);
    if (!subject || !hasRival(detail, claim, subject)) continue;

    const needed = subject.header ? 1 : Math.max(2, topic.length * (detail.quantity ? SHARED : 1));
    const isNamed = !detail.quantity && whole.some((word) => evidence.mentions(subject, word));
    if (shared(subject).length < needed || isNamed) continue;
    const fits = (source: Source): boolean =>
      holds(source.tokens, detail) &&
      (shared(source).length >= shared(subject).length ||
        shared(source).some((word) => !evidence.mentions(subject, word)));
    if (!evidence.holding(detail.key).some(fits)) return subject;
  }
  return undefined;
}

function hasRival(detail: Token, claim: Token[], { tokens }: Source): boolean {
  if (holds(tokens, detail) || isRounded(detail, claim, tokens) || isAlias(detail, claim, tokens)) return false;
  const rivals = tokens.filter((other) => areComparable(detail, other) && !holds(claim, other));
  if (detail.quantity) return rivals.length > 0;
  // The name may be what a pronoun stands for.
  const hasPronoun = tokens.some(({ key, kind }) => kind === "function" && PRONOUN.test(key));
  return !hasPronoun && !isCommon(detail.key) && rivals.some(({ key }) => !isCommon(key));
}

function wholeName(detail: Token, claim: Token[]): Token[] {
  const at = claim.indexOf(detail);
  const around = detail.quantity ? [] : claim.slice(Math.max(0, at - 1), at + 2);
  return [detail, ...around.filter(({ kind, clause }) => kind === "name" && clause === detail.clause)];
}
