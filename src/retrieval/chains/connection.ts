import type { SubjectKind } from "../../text/link-keys.js";
import type { Candidate } from "./candidate.js";
import { isPartOfLongerName, type Span, spansOf, textOf } from "./profile.js";
import type { Question, TermSet } from "./question.js";

/** How much of the question surrounds a place in a passage. */
export interface Setting {
  /** A share of the question's weight, in which each term counts for less the further off it is. */
  nearness: number;
  sentence: TermSet;
}

/** One passage names, or links to, what another is about. */
export interface Reference extends Span, Setting {
  kind: SubjectKind;
  /** How surely the words mean that passage, from 0 to 1. */
  certainty: number;
  /** The question has the name too, so it reveals nothing new. */
  asked: boolean;
}

/** A name in a chain's passage that others may share. */
export interface Bridge extends Setting {
  key: string;
  at: number;
  /** It is one word of a longer name, as "Taylor" is of "Jo Taylor". */
  fragment: boolean;
  /** Its inverse document frequency, as a share of the greatest possible. */
  rarity: number;
}

/** A bridge's far end. */
export type Arrival = Setting & Pick<Bridge, "at" | "fragment">;

/** Everything that ties a chain's passage to a candidate. */
export interface Connection {
  forward?: Reference;
  backward?: Reference;
  /** The best name that both mention and the question does not, and its setting in the candidate. */
  bridge?: Bridge;
  arrival?: Arrival;
  /** The summed rarity of all such names, and of those in the candidate's title. */
  sharedRarity: number;
  titleRarity: number;
  /** The share of the candidate's title's names that the passage mentions. */
  titleShare: number;
  /** The share of their names that they have in common, which is near 1 for a copy. */
  overlap: number;
}

const NEARNESS_WORDS = 6;
const FURTHEST = 4 * NEARNESS_WORDS;
const CERTAINTY: Record<SubjectKind, number> = { address: 1, title: 1, opening: 0.9, short: 0.7, heading: 0.6 };

/** Leaves out the terms of the passage's own topic, which say nothing of where in it to look. */
function settingOf(question: Question, { hits, profile, inTopic, bySentence }: Candidate, span: Span): Setting {
  let [nearness, seen] = [0, inTopic];
  let after = 0;
  while (after < hits.length && (hits[after]?.at ?? 0) < span.start) after++;
  let before = after - 1;
  while (after < hits.length && (hits[after]?.at ?? 0) < span.end) after++;
  // Outwards from the span, so that each term counts where it is nearest.
  for (;;) {
    const left = before < 0 ? FURTHEST : span.start - 1 - (hits[before]?.at ?? 0);
    const right = after >= hits.length ? FURTHEST : (hits[after]?.at ?? 0) - span.end;
    if (Math.min(left, right) >= FURTHEST) break;
    const terms = hits[left < right ? before-- : after++]?.terms ?? 0;
    if (terms & ~seen) nearness += question.weightOf(terms & ~seen) * Math.exp(-Math.min(left, right) / NEARNESS_WORDS);
    seen |= terms;
  }
  return { nearness, sentence: (bySentence[profile.sentenceOf[span.start] ?? 0] ?? 0) & ~inTopic };
}

function referenceOf(question: Question, from: Candidate, to: Candidate): Reference | undefined {
  const { profile } = from;
  let best: Reference | undefined;
  const consider = (span: Span, kind: SubjectKind, certainty: number, asked: boolean): void => {
    const { nearness, sentence } = settingOf(question, from, span);
    const reference = { start: span.start, end: span.end, nearness, sentence, kind, certainty, asked };
    if (!best || reference.certainty + reference.nearness > best.certainty + best.nearness) best = reference;
  };
  for (const [key, kind] of to.profile.subjects) {
    // A passage that names its own subject is not pointing at a namesake.
    if (profile.subjects.has(key)) continue;
    if (kind === "address") {
      for (const { addresses, at } of profile.hyperlinks) {
        if (addresses.includes(key)) consider({ start: at, end: at + 1 }, kind, key === addresses[0] ? 1 : 0.7, false);
      }
      continue;
    }
    for (const span of spansOf(profile, key).slice(0, 4)) {
      const words = profile.words.slice(span.start, span.end);
      const certainty =
        CERTAINTY[kind] *
        (words.some((word) => word.capitalised && word.terms.length > 0) ? 1 : 0.5) *
        (words.length > 1 ? 1 : 0.8) *
        (isPartOfLongerName(profile, span) ? 0.5 : 1);
      consider(span, kind, certainty, spansOf(question.phrasing, key).length > 0);
    }
  }
  return best;
}

export function connectionOf(question: Question, from: Candidate, bridges: Bridge[], to: Candidate): Connection {
  const { mentions, titleMentions } = to.profile;
  let best: Bridge | undefined;
  let [sharedRarity, titleRarity, inTitle, shared] = [0, 0, 0, 0];
  for (const bridge of bridges) {
    const isInTitle = titleMentions.has(bridge.key);
    if (!isInTitle && !mentions.has(bridge.key)) continue;
    shared++;
    sharedRarity += bridge.rarity;
    if (isInTitle) titleRarity += bridge.rarity;
    if (!best || promiseOf(bridge) > promiseOf(best)) best = bridge;
  }
  for (const key of titleMentions) if (from.profile.mentions.has(key)) inTitle++;
  return {
    forward: referenceOf(question, from, to),
    backward: referenceOf(question, to, from),
    bridge: best,
    arrival: best && placeOf(question, to, best.key),
    sharedRarity,
    titleRarity,
    titleShare: inTitle / (titleMentions.size || 1),
    overlap: shared / (Math.max(bridges.length, mentions.size) || 1),
  };
}

/** The mention of a name that stands nearest the question's words. A name in the title alone stands at the start. */
export function placeOf(question: Question, candidate: Candidate, key: string): Arrival {
  const places = candidate.profile.mentions.get(key) ?? [];
  const best = { at: 0, nearness: 0, sentence: 0, fragment: !key.startsWith("@") };
  for (const [index, at] of places.slice(0, 4).entries()) {
    const span = { start: at, end: at + 1 };
    const { nearness, sentence } = settingOf(question, candidate, span);
    best.fragment &&= isPartOfLongerName(candidate.profile, span);
    if (index > 0 && nearness <= best.nearness) continue;
    best.at = at;
    best.nearness = nearness;
    best.sentence = sentence;
  }
  return best;
}

/** How likely a name is to lead somewhere: it is rare and whole, and stands near the question's words. */
export function promiseOf({ rarity, nearness, fragment }: Bridge): number {
  return rarity * (1 + 2 * nearness) * (fragment ? 0.6 : 1);
}

/** The words that make the link, for showing. */
export function viaOf(from: Candidate, to: Candidate, { forward, backward, bridge }: Connection): string | undefined {
  if (forward?.kind === "address") return to.profile.passage.title || to.profile.passage.documentId;
  if (forward) return textOf(from.profile, forward);
  if (backward && backward.kind !== "address") return textOf(to.profile, backward);
  if (!bridge) return undefined;
  const { words, joined } = from.profile;
  const span = { start: bridge.at, end: bridge.at + 1 };
  const isShared = (index: number): boolean => to.profile.mentions.has(words[index]?.terms[0] ?? "");
  while (joined[span.start] && isShared(span.start - 1)) span.start--;
  while (joined[span.end] && isShared(span.end)) span.end++;
  return textOf(from.profile, span);
}
