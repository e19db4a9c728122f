import { type Quantity, sameQuantity, unitOf } from "../../../../text/numbers.js";
import { isDiscourse } from "./lexicon.js";

export interface Token {
  /** A name is anything that must be copied exactly: a proper noun, a month, an identifier, an address. */
  kind: "function" | "word" | "name" | "number";
  key: string;
  text: string;
  quantity?: Quantity;
  /** A negation leaves no token. It marks the next word that carries meaning, so "doesn't cover" aligns with "covers". */
  negated: boolean;
  /** How many commas, conjunctions and the like come before it. */
  clause: number;
}

export const carriesMeaning = ({ kind }: Token): boolean => kind !== "function";
/** A word that bears on a fact, unlike "however" and "mentioned". */
export const isSubstantive = ({ kind, key }: Token): boolean =>
  kind !== "function" && !(kind === "word" && isDiscourse(key));
export const isDetail = ({ kind }: Token): boolean => kind === "name" || kind === "number";
export const isCapital = ({ text }: Token): boolean => /^\p{Lu}/u.test(text);
/** A word other than a unit, which belongs to its number. */
export const isOrdinary = ({ kind, text }: Token): boolean => kind === "word" && !unitOf(text.toLowerCase());

export function sameToken(a: Token, b: Token): boolean {
  return a.quantity && b.quantity ? sameQuantity(a.quantity, b.quantity) : a.key === b.key;
}

export function holds(tokens: readonly Token[], token: Token): boolean {
  return tokens.some((other) => sameToken(other, token));
}
