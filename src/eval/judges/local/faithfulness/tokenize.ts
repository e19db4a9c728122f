import { findDates } from "../../../../text/dates.js";
import { findNumbers } from "../../../../text/numbers.js";
import { TokenList } from "./token-list.js";
import type { Token } from "./tokens.js";

/** Link targets, footnote marks, tags and list numbers, which a quotation may drop. */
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
/** Phrases that come to a plain "not". */
const DENIAL =
  /\bit(?: is not|(?: isn|)['’](?:t|s not)) (?:true|correct|the case) that\b|\bit is (?:false|untrue|incorrect) that\b/gi;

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
