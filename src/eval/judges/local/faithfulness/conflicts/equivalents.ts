import { valueIn } from "../../../../../text/numbers.js";
import { isCapital, type Token } from "../tokens.js";

const HEDGE = /^(?:about|around|approximately|roughly|nearly|almost|some|over|under|than)$/i;
const ROUNDING = 0.06;

/** "About 1.2 million" is a fair report of 1,234,567, unless the source gave its own rough figure. */
export function isRounded(token: Token, claim: Token[], source: Token[]): boolean {
  const isHedged = (tokens: Token[], at: number): boolean => HEDGE.test(tokens[at - 1]?.text ?? "");
  if (!token.quantity || !isHedged(claim, claim.indexOf(token))) return false;
  const { value, unit } = token.quantity;
  const precision = (number: number): number => number.toExponential().indexOf("e");
  return source.some(({ quantity }, at) => {
    const exact = quantity && !isHedged(source, at) ? valueIn(quantity, unit) : undefined;
    return exact !== undefined && precision(value) < precision(exact) && Math.abs(value / exact - 1) <= ROUNDING;
  });
}

/** Whether one name is the other's initials or its beginning: "US" and "United States", "Jan" and "January". */
export function isAlias(token: Token, claimed: Token[], written: Token[]): boolean {
  if (token.quantity) return false;
  return (
    abbreviates(token, written) ||
    written.some((other) => abbreviates(other, claimed) || begins(token, other) || begins(other, token))
  );
}

function abbreviates({ text }: Token, name: Token[]): boolean {
  const initials = name.filter(isCapital).map((word) => word.text.charAt(0));
  return /^[A-Z.]{2,}$/.test(text) && initials.join("").includes(text.replaceAll(".", ""));
}

function begins(short: Token, long: Token): boolean {
  return /^[a-z]{3,}$/.test(short.key) && /^[a-z]+$/.test(long.key) && long.key.startsWith(short.key);
}

/** Whether two details could answer the same question: two names, two lengths of time, two years, two counts. */
export function areComparable(a: Token, b: Token): boolean {
  if (!a.quantity || !b.quantity) return a.kind === "name" && b.kind === "name";
  if (a.quantity.unit || b.quantity.unit) {
    return valueIn(b.quantity, a.quantity.unit) !== undefined || a.quantity.value === b.quantity.value;
  }
  const isYear = (value: number): boolean => value > 1000 && value < 2200;
  return !isVague(a) && !isVague(b) && isYear(a.quantity.value) === isYear(b.quantity.value);
}

/** "One can…" and "first, …" count nothing. */
function isVague({ text, quantity }: Token): boolean {
  return !quantity?.unit && /^(?:one|first|second|half)$/i.test(text);
}
