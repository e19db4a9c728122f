import type { DateMention } from "../../../../text/dates.js";
import { negates } from "../../../../text/negation.js";
import { type Quantity, unitOf } from "../../../../text/numbers.js";
import { isCommon, keyOf } from "./lexicon.js";
import { carriesMeaning, type Token } from "./tokens.js";
import { readWord } from "./words.js";

/** Function words that are names after a noun, as in "plan A". */
const LABEL = /^(?:[AEGST]|Will)$/;

/** Turns the pieces of a sentence into tokens, keeping track of clauses, negations and capitals. */
export class TokenList {
  readonly tokens: Token[] = [];
  private clause = 0;
  private denying = false;
  private inCode = false;
  /** Here any word would have a capital. */
  private opening = true;

  addIdentifier(text: string): void {
    const key = /^(?:[A-Z]\.)+$/.test(text) ? text.replaceAll(".", "") : text;
    this.add("name", key.toLowerCase().replace(/^v(?=\d)|^https?:\/\/(?:www\.)?|\/$|[()]/g, ""), text);
  }

  addNumber(quantity: Quantity, text: string): void {
    const numbersAStep = this.tokens.length === 0;
    this.add("number", `#${quantity.value}`, text, quantity);
    this.opening = numbersAStep;
  }

  addDate({ day, month, year, time, half }: DateMention, text: string): void {
    const dayFirst = /^\d/.test(text);
    if (day && dayFirst) this.addNumber({ value: day, unit: "date" }, text);
    if (month) this.add("name", keyOf(month), month.charAt(0).toUpperCase() + month.slice(1));
    if (day && !dayFirst) this.addNumber({ value: day, unit: "date" }, text);
    if (year) this.addNumber({ value: year }, text);
    if (time !== undefined) this.addNumber({ value: time / 60, unit: half }, text);
  }

  addWord(text: string, rest: string): void {
    const { lower, base, key, role, hasCapital, startsClause, isDenial } = readWord(text);
    const isNegation = negates(lower, rest);
    if (startsClause) this.clause++;
    if (isNegation || isDenial) this.denying = !this.denying;
    if (role === "auxiliary" || (isNegation && base === lower) || (this.denying && base === "longer")) return;

    const previous = this.tokens.at(-1);
    const unit = previous?.quantity?.unit;
    if (unit && (unit === unitOf(base) || unit === unitOf(`°${base}`))) this.add("word", readWord(unit).key, unit);
    else if (role === "function") {
      const isLabel = hasCapital && !this.opening && previous?.kind !== "function" && LABEL.test(text);
      this.add(isLabel ? "name" : "function", key, text);
    } else {
      const isName = role === "identifier" || this.inCode || (hasCapital && !(this.opening && isCommon(key)));
      this.add(isName ? "name" : "word", key, text);
    }
  }

  addMark(mark: string): void {
    if (mark === "`") {
      this.inCode = !this.inCode;
      return;
    }
    // "It is not." has no next word, and Japanese denies at the end.
    const last = this.denying ? this.tokens.findLast(carriesMeaning) : undefined;
    if (last) last.negated = !last.negated;
    this.denying = false;
    this.opening ||= mark === ":" || mark === ".";
    this.clause++;
  }

  private add(kind: Token["kind"], key: string, text: string, quantity?: Quantity): void {
    this.tokens.push({ kind, key, text, quantity, negated: this.denying && kind !== "function", clause: this.clause });
    if (kind !== "function") this.denying = false;
    this.opening = false;
  }
}
