import type { Passage } from "../../contract/passage.js";
import { sentences } from "../../text/sentences.js";

const CLAIM_CHARS = 600;
/** A neighbouring sentence joins the quote where it adds this share of what the best one matched. */
const NEIGHBOUR_SHARE = 0.5;

/** The last sentence that says something: what a citation placed after this text is for. */
export function lastClaim(text: string): string | undefined {
  return sentences(text.slice(-CLAIM_CHARS)).findLast((sentence) => /[\p{L}\p{N}]{2}/u.test(sentence.text))?.text;
}

/** The sentence, or the two in a row, that comes closest to a claim. It is always a passage's own text. */
export function bestQuote(passages: Passage[], claim: string): { passage: Passage; quote: string } | undefined {
  const wanted = trigrams(claim);
  const candidates = passages.flatMap((passage) =>
    sentences(passage.text).map((sentence) => ({
      ...sentence,
      passage,
      shared: [...trigrams(sentence.text)].filter((trigram) => wanted.has(trigram)),
    })),
  );
  const [best] = candidates.toSorted((a, b) => b.shared.length - a.shared.length || a.text.length - b.text.length);
  if (!best) return undefined;
  const { passage } = best;
  // With nothing in common, as across scripts, any one sentence would be a guess.
  if (best.shared.length === 0) return { passage, quote: passage.text.trim() };

  const position = candidates.indexOf(best);
  const neighbour = [candidates[position + 1], candidates[position - 1]].find(
    (other) =>
      other?.passage === passage &&
      other.shared.filter((trigram) => !best.shared.includes(trigram)).length >= NEIGHBOUR_SHARE * best.shared.length,
  );
  const { start, end } = neighbour ?? best;
  return { passage, quote: passage.text.slice(Math.min(start, best.start), Math.max(end, best.end)) };
}

/** Runs of three characters need no stemmer and no word breaks, so they serve any language. */
function trigrams(text: string): Set<string> {
  const plain = ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")} `;
  return new Set(Array.from({ length: plain.length - 2 }, (_, at) => plain.slice(at, at + 3)));
}
