import type { Candidate } from "./candidate.js";
import type { Profile } from "./profile.js";

const LEAST_LIKENESS = 0.8;
/** A text shorter than this, such as "Included.", takes its meaning from its heading. */
const SHORT_WORDS = 12;
const NEGATION = /^(?:no|not|nor|neither|cannot|without|\w+n_t)$/;

/**
 * Whether a passage says nothing that a better one does not. One new word, be it only a number, is enough to keep it:
 * two versions of a rule that differ in a word are what a reader most needs to see.
 */
export function isCopy(passage: Candidate, better: Candidate): boolean {
  if (passage.held !== better.held || passage.inTopic !== better.inTopic) return false;
  const sizes = [passage.profile.words.length, better.profile.words.length];
  if (Math.min(...sizes) < LEAST_LIKENESS * Math.max(...sizes)) return false;
  if (Math.min(...sizes) < SHORT_WORDS && passage.profile.topic.join() !== better.profile.topic.join()) return false;

  const [said, alreadySaid] = [statementOf(passage.profile), statementOf(better.profile)];
  let place = 0;
  for (const word of alreadySaid) {
    if (word === said[place]) place++;
    else if (NEGATION.test(word)) return false;
  }
  return place === said.length;
}

function statementOf({ words }: Profile): string[] {
  return words.filter(({ key, terms }) => terms.length > 0 || NEGATION.test(key)).map(({ key }) => key);
}
