import { stem } from "porter2";
import { STOP_WORDS } from "./stop-words.js";

/** A word, or several joined as in `ERR_4471`, `t2.micro`, `1,000` and `O'Neill`. Markdown may escape the joint. */
const TOKEN = /[CF](?:\+\+|#)|[\p{L}\p{N}\p{M}]+(?:(?:\\?[-_.'’]|(?<=\d),(?=\d{3}\b))[\p{L}\p{N}\p{M}]+)*/gu;
const PLAIN_WORD = /^(?:[A-Za-z][a-z]{0,40}|\d{1,40})$/;
const UNSPACED = /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー]+)/u;
const HAN = /\p{sc=Han}/u;
const CAMEL_JOINT = /(?<=\p{Ll}{2}|\p{Ll}\d)(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/u;
const CONTRACTION = /['’](?:s|re|ve|ll|d|m)$/i;
const ACRONYMS_LIKE_STOP_WORDS = new Set(["IT", "WHO"]);
const PLAIN_LETTERS: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", ı: "i" };
const LONGEST_TERM = 64;
const MOST_REMEMBERED = 100_000;

/** One word as written. Objects are shared between texts. */
export interface Word {
  /** Folded but not stemmed, with `_` for its joints: the form in which names are compared. */
  readonly key: string;
  /** Empty for a stop word. */
  readonly terms: readonly string[];
  readonly capitalised: boolean;
  readonly identifier: boolean;
}

const remembered = new Map<string, Word>();

/** Lower case, without accents or width variants. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^ -~\n]/.test(lower)) return lower;
  return lower
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßæœøłđðı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize("NFC");
}

/**
 * What a text is searched by, in order and with repeats: folded, stemmed, and without stop words. An identifier
 * gives itself and its parts. Scripts written without spaces give pairs of characters, and single Han characters.
 */
export function terms(text: string): string[] {
  const found: string[] = [];
  for (const token of text.match(TOKEN) ?? []) for (const term of wordOf(token).terms) found.push(term);
  return found;
}

export function forEachWord(text: string, visit: (word: Word, start: number, end: number) => void): void {
  let end = 0;
  for (const token of text.match(TOKEN) ?? []) {
    const start = text.indexOf(token, end);
    end = start + token.length;
    visit(wordOf(token), start, end);
  }
}

/** Stemming is most of the cost of indexing, and most words have been seen before. */
function wordOf(token: string): Word {
  const known = remembered.get(token);
  if (known) return known;
  const word = PLAIN_WORD.test(token) ? plainWord(token) : anyWord(token);
  if (remembered.size === MOST_REMEMBERED) remembered.clear();
  if (token.length <= LONGEST_TERM) remembered.set(token, word);
  return word;
}

function plainWord(token: string): Word {
  const key = token.toLowerCase();
  return { key, terms: STOP_WORDS.has(key) ? [] : [stem(key)], capitalised: key !== token, identifier: false };
}

function anyWord(token: string): Word {
  return {
    key: fold(clip(token).replace(CONTRACTION, "")).replace(/[^\p{L}\p{N}\p{M}+#]+/gu, "_"),
    terms: token
      .normalize("NFKC")
      .split(UNSPACED)
      .flatMap((run, index) => (index % 2 ? characterPairs(run) : (run.match(TOKEN) ?? []).flatMap(termsOfCompound))),
    capitalised: /^(?:\p{Ll}{1,2}[-'’])?\p{Lu}/u.test(token),
    identifier: /_|[a-z]{2}[A-Z]|[A-Za-z][-.]?\d/.test(token),
  };
}

/** Never through the middle of a character, which PostgreSQL would refuse. */
function clip(text: string): string {
  return text.slice(0, LONGEST_TERM).replace(/[\ud800-\udbff]$/, "");
}

function characterPairs(run: string): string[] {
  const characters = [...run];
  if (characters.length === 1) return characters;
  return characters.flatMap((character, index) => {
    const next = characters[index + 1];
    return [...(HAN.test(character) ? [character] : []), ...(next ? [character + next] : [])];
  });
}

function termsOfCompound(token: string): string[] {
  const bare = token.replace(CONTRACTION, "").replace(/[\\,'’]/g, "");
  if (/^\d+(?:\.\d+)+$/.test(bare)) return [clip(bare)];
  if (/^\p{L}(?:\.\p{L})+$/u.test(bare)) return termsOfWord(bare.replaceAll(".", ""));
  const parts = bare.split(/[-_.]/);
  const isIdentifier = parts.length > 1 && /[_\d]/.test(bare);
  return [...(isIdentifier ? [clip(fold(parts.join("_")))] : []), ...parts.flatMap(termsOfWord)];
}

function termsOfWord(word: string): string[] {
  const humps = word.split(CAMEL_JOINT);
  return (humps.length > 1 ? [word, ...humps] : humps).flatMap((part) => {
    const folded = clip(fold(part));
    const isStopWord = STOP_WORDS.has(folded) && !ACRONYMS_LIKE_STOP_WORDS.has(part);
    return folded === "" || isStopWord ? [] : [stem(folded)];
  });
}
