import { fold, terms } from "../../../text/terms.js";
import type { SampleContext } from "../../sample.js";

export function termSet(...texts: (string | undefined)[]): Set<string> {
  return new Set(terms(texts.join("\n")));
}

/** A passage often leaves its subject to its title and headings. */
export function passageTerms({ title, section, text }: SampleContext): Set<string> {
  return termSet(title, section, text);
}

/** The share of the wanted terms that are found. Of no terms, none is. */
export function coverage(wanted: ReadonlySet<string>, found: ReadonlySet<string>): number {
  return wanted.size === 0 ? 0 : [...wanted].filter((term) => found.has(term)).length / wanted.size;
}

const WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d]+/gu;

/** Whether the phrase is there, in any case and spacing, and not as part of a longer word or number. */
export function holdsPhrase(text: string, phrase: string): boolean {
  const plain = (words: string): string => fold(words).replaceAll("’", "'").replace(WORD, " $& ").replace(/\s+/g, " ");
  return phrase.trim() !== "" && plain(text).includes(plain(phrase));
}
