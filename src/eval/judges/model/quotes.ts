import { fold } from "../../../text/terms.js";

/** A word, or one character of a script that is written without spaces. */
const WORD = /(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}\p{M}])+|[\p{L}\p{M}]/gu;
const ENTITY = /&(?:lt|gt|amp|quot);/g;

/**
 * The passage's own words for a quote, or undefined where they are not there. Models tidy case, spacing and
 * punctuation as they copy, so those may differ; the words may not. An ellipsis may skip some.
 */
export function locateQuote(quote: string, passage: string): string | undefined {
  // The prompt escapes markup, and a quote may or may not keep that. Blanking keeps the offsets true.
  const wordsOf = (text: string): RegExpExecArray[] => [
    ...text.replace(ENTITY, (entity) => " ".repeat(entity.length)).matchAll(WORD),
  ];
  const words = wordsOf(passage);
  const folded = words.map(([word]) => fold(word));

  let first: number | undefined;
  let next = 0;
  for (const piece of quote.split(/\.{3}|…/)) {
    const wanted = wordsOf(piece).map(([word]) => fold(word));
    if (wanted.length === 0) continue;
    const at = folded.findIndex((_, start) => start >= next && wanted.every((word, i) => folded[start + i] === word));
    if (at < 0) return undefined;
    first ??= at;
    next = at + wanted.length;
  }

  const last = words[next - 1];
  if (first === undefined || !last) return undefined;
  return passage.includes(quote.trim())
    ? quote.trim()
    : passage.slice(words[first]?.index, last.index + last[0].length);
}
