import { type Described, labelsOf, pairKey, scan, subjectsOf, withoutLinkTargets } from "../../text/link-keys.js";
import { storable } from "../../text/storable.js";

/**
 * What the keyword index holds of one chunk. A link is one chunk's mention meeting another's subject or mention, so
 * links need no table of their own: they hold in whatever order documents arrive, and leave with them.
 */
export interface IndexEntry {
  /** With repeats. */
  terms: string[];
  /** The names of several words that it mentions. Those of one word are among its terms. */
  mentions: string[];
  subjects: string[];
}

export function indexEntry(chunk: Described): IndexEntry {
  const scanned = scan(`${labelsOf(chunk)}\n${withoutLinkTargets(chunk.text)}`);
  const terms: string[] = [];
  const mentions = new Set<string>();
  scanned.words.forEach((word, index) => {
    for (const term of word.terms) terms.push(term);
    const pair = word.capitalised && pairKey(scanned, index);
    if (pair) mentions.add(pair);
  });
  return { terms, mentions: [...mentions], subjects: [...subjectsOf(chunk).keys()].map(storable) };
}
