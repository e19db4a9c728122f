import { LRUCache } from "lru-cache";
import type { DateMention } from "../../../../text/dates.js";
import { deniedWord, negates } from "../../../../text/negation.js";
import { type Quantity, unitOf } from "../../../../text/numbers.js";
import { isCommon, isFunctionWord, keyOf } from "./lexicon.js";
import { carriesMeaning, type Token } from "./tokens.js";

/** These come and go with a negation ("does not pay"), so they would only spoil the alignment. */
const AUXILIARY = /^(?:do|does|did)$/;
const CONJUNCTION = /^(?:but|because|if|unless|while|whereas|although|so|when|without)$/;
const CONTRACTED = new Map(Object.entries({ "can't": "can", cannot: "can", "won't": "will", "shan't": "shall" }));
/** Function words that are names when written so, as in "plan A". */
const LABEL = /^(?:[AEGST]|Will)$/;
const ACRONYM = /^(?:US|IT|WHO|May)$/;

const keys = new LRUCache<string, string>({ max: 20_000 });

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
    const lower = text.toLowerCase().replace("’", "'");
    if (CONJUNCTION.test(lower)) this.clause++;
    const negation = negates(lower, rest);
    if (negation) this.denying = !this.denying;
    const word = CONTRACTED.get(lower) ?? lower.replace(/n't$|'\w+$/, "");
    if (AUXILIARY.test(word) || (negation && word === lower) || (this.denying && word === "longer")) return;
    const isLabel =
      ACRONYM.test(text) || (LABEL.test(text) && !this.opening && this.tokens.at(-1)?.kind !== "function");
    if (isFunctionWord(word) && !isLabel) {
      this.add("function", word === "an" ? "a" : word, text);
      return;
    }
    const denied = deniedWord(word);
    if (denied) this.denying = !this.denying;
    const unit = this.tokens.at(-1)?.quantity?.unit;
    if (unit && (unit === unitOf(word) || unit === unitOf(`°${word}`))) this.add("word", keyOf(unit), unit);
    else if (/\d/.test(word)) this.add("name", word, text);
    else {
      const key = cachedKey(denied ?? word);
      const capital = text !== lower && /\p{Lu}/u.test(text) && !(this.opening && isCommon(key));
      this.add(capital || this.inCode ? "name" : "word", key, text);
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

function cachedKey(word: string): string {
  const known = keys.get(word);
  if (known !== undefined) return known;
  const key = keyOf(word);
  keys.set(word, key);
  return key;
}
