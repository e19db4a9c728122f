import { LRUCache } from "lru-cache";
import { type DateMention, findDates } from "../../../../text/dates.js";
import { deniedWord, negates } from "../../../../text/negation.js";
import { findNumbers, type Quantity, unitOf } from "../../../../text/numbers.js";
import { isCommon, isFunctionWord, keyOf } from "./lexicon.js";
import { carriesMeaning, type Token } from "./tokens.js";

const IGNORED =
  /\]\((?!http)[^\s)]{0,300}\)|\[\d{1,3}\]|<\/?[a-z]{1,10}(?: [^<>]{0,200})?>|\\n|^\d{1,2}(?:\\?[.)]|\s)\s/g;
const PIECE = new RegExp(
  [
    // Addresses, stand-ins for redacted values, versions and retirement plans are compared whole.
    '(https?://[^\\s<>\\)\\]"`]{0,500}[\\w\\/]|[\\w.+\\-]{1,64}@[\\w\\-]{1,63}(?:\\.[\\w\\-]{1,63}){1,8}|redacted_[a-z]{1,8}_[\\da-f]{8}|v?\\d{1,5}(?:\\.\\d{1,5}){2,5}|40[13]\\(?[kb]\\b\\)?|(?:[A-Z]\\.){2,6})',
    "(\\d+|[½¼¾⅓⅔⅛])",
    "([[\\p{L}\\p{M}\\d]--[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}]]+(?:['’](?:t|s|re|ve|ll|d|m)\\b)?|ない|ません|なかった|\\p{L})",
    "[,;:\\(\\)\\|`—，、；]|\\.(?=[A-Z])",
  ].join("|"),
  "gv",
);
/** These come and go with a negation ("does not pay"), so they would only spoil the alignment. */
const AUXILIARY = /^(?:do|does|did)$/;
const CONJUNCTION = /^(?:but|because|if|unless|while|whereas|although|so|when|without)$/;
const CONTRACTED = new Map(Object.entries({ "can't": "can", cannot: "can", "won't": "will", "shan't": "shall" }));
/** Function words that are names when written so, as in "plan A". */
const LABEL = /^(?:[AEGST]|Will)$/;
const ACRONYM = /^(?:US|IT|WHO|May)$/;
const DENIAL =
  /\bit(?: is not|(?: isn|)['’](?:t|s not)) (?:true|correct|the case) that\b|\bit is (?:false|untrue|incorrect) that\b/gi;

const keys = new LRUCache<string, string>({ max: 20_000 });

/** Reads one sentence, so that different ways of writing a word, a number or a date give the same tokens. */
export function tokenize(sentence: string): Token[] {
  const text = sentence
    .replace(IGNORED, " ")
    .replace(DENIAL, "not")
    .replace(/\bno[ -]one\b/gi, "nobody")
    .replace(/\\(?=[^\da-z\s])/gi, "")
    .replace(/[０-９]/g, (digit) => digit.normalize("NFKC"));
  const dates = new Map(findDates(text).map((date) => [date.start, date]));
  const numbers = new Map(findNumbers(text).map((number) => [number.start, number]));
  const list = new TokenList();
  let readTo = 0;
  for (const { 0: written, 1: identifier, 2: digits, 3: word, index } of text.matchAll(PIECE)) {
    if (index < readTo) continue;
    const date = dates.get(index);
    // A minus sign or a decimal point may come before the first digit.
    const number = numbers.get(index) ?? (digits ? numbers.get(index - 1) : undefined);
    const end = identifier ? undefined : (date ?? number)?.end;
    if (identifier) list.addIdentifier(identifier);
    else if (date) list.addDate(date, text.slice(index, end));
    else if (number) list.addNumber(number, text.slice(number.start, end));
    else if (digits) list.addIdentifier(digits);
    else if (word) list.addWord(word, text.slice(index, index + 200));
    else list.addMark(written);
    readTo = end ?? readTo;
  }
  list.addMark(".");
  return list.tokens;
}

class TokenList {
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
