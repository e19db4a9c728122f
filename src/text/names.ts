import { STOP_WORDS } from "./stop-words.js";

export interface Name {
  text: string;
  start: number;
  end: number;
  /** An `opener` is a lone word that may owe its capital to starting a sentence. */
  kind: "name" | "identifier" | "opener";
}

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:(?:\\?[-_.]|['’](?!s\b))[\p{L}\p{N}\p{M}]+)*/gu;
const CAPITAL = /^(?:(?:al|el|d|l)[-'’])?\p{Lu}/u;
const IDENTIFIER = /_|^\p{Ll}{2,}\p{Lu}|\p{Ll}{2}\p{Lu}\p{Ll}+\p{Lu}|\p{Ll}{3}\p{Lu}\p{Ll}|^\p{L}+[-.]?\d/u;
const ABBREVIATION = /^(?:\p{Lu}(?:\.\p{Lu})*|St|Mt|Ft|Dr|Mr|Mrs|Ms)$/u;
const PARTICLES = new Set("of the de del della der den des di da do dos du la le van von zu y bin ibn upon".split(" "));

/** Runs of capitalised words (`Bank of England`, `J. R. Hale`) and identifiers (`ERR_4471`), in order. */
export function names(text: string): Name[] {
  const found: Name[] = [];
  let open: Name | undefined;
  let previous = "";
  let previousEnd = 0;

  for (const { 0: word, index: start } of text.matchAll(WORD)) {
    const end = start + word.length;
    const gap = text.slice(previousEnd, start);
    const adjoins = gap === " " || gap === "\u00a0" || gap === " & " || (gap === ". " && ABBREVIATION.test(previous));
    if (!adjoins) open = undefined;

    if (IDENTIFIER.test(word)) {
      found.push({ text: word, start, end, kind: "identifier" });
      open = undefined;
    } else if (!CAPITAL.test(word)) {
      if (!PARTICLES.has(word)) open = undefined;
    } else if (open) {
      Object.assign(open, { text: text.slice(open.start, end), end, kind: "name" });
    } else if (!isGrammar(word, text[end])) {
      const opensSentence = previousEnd === 0 || (!adjoins && /[.!?:\n]/.test(gap));
      open = { text: word, start, end, kind: opensSentence && !/.\p{Lu}/u.test(word) ? "opener" : "name" };
      found.push(open);
    }
    previous = word;
    previousEnd = end;
  }
  return found;
}

/** "The" and "I" start no name, but the acronym "WHO" and the initial "A." do. */
function isGrammar(word: string, nextCharacter: string | undefined): boolean {
  if (word.length === 1 ? nextCharacter === "." : word === word.toUpperCase()) return false;
  return STOP_WORDS.has(word.toLowerCase().replace(/['’](?:re|ve|ll|d|m)$|['’]/, ""));
}
