import type { IndexView } from "../../store/documents/index-view.js";
import type { SubjectKind } from "../../text/link-keys.js";
import { terms } from "../../text/terms.js";
import { saturation } from "../bm25.js";
import { isPartOfLongerName, type Profile, type Span, spansOf } from "./profile.js";
import { indexOf, type Question, type TermSet } from "./question.js";

/** Where the question names what a passage is about. */
export interface Naming extends Span {
  kind: SubjectKind;
  terms: TermSet;
  capitalised: boolean;
  partOfLongerName: boolean;
  /** It stands beside "and" or "or", as the sides of a comparison do. */
  coordinated: boolean;
}

/** A passage, read against one question. */
export interface Candidate {
  slot: number;
  profile: Profile;
  /** Each term's part of its BM25 score, as a share of the question's weight. */
  strengths: number[];
  relevance: number;
  held: TermSet;
  /** Also the terms that it holds in another form. */
  heldLoosely: TermSet;
  inTopic: TermSet;
  /** The terms that it holds side by side, as the question does. */
  inPhrases: TermSet;
  bySentence: TermSet[];
  /** The words that match the question, loosely. */
  hits: { at: number; terms: TermSet }[];
  naming?: Naming;
}

const CONJUNCTIONS = new Set(["and", "or", "versus", "vs"]);

export function candidateOf(view: IndexView, question: Question, slot: number, profile: Profile): Candidate {
  const counts = question.terms.map(() => 0);
  const count = (bit: TermSet): void => {
    if (bit) counts[indexOf(bit)] = (counts[indexOf(bit)] ?? 0) + 1;
  };
  const { title, section = "" } = profile.passage;
  const bySentence: TermSet[] = [];
  const hits: Candidate["hits"] = [];
  let [held, heldLoosely, inPhrases, previous] = [0, 0, 0, 0];

  const read = (term: string): TermSet => {
    const family = question.familyOf(term);
    const bit = family && question.bitOf(term);
    if (previous && bit & (question.followers[indexOf(previous)] ?? 0)) inPhrases |= bit | previous;
    count(bit);
    held |= bit;
    heldLoosely |= family;
    previous = bit;
    return family;
  };
  for (const term of terms(`${title}\n${section}`)) read(term);
  profile.words.forEach((word, at) => {
    let matched = 0;
    for (const term of word.terms) matched |= read(term);
    if (!matched) return;
    const sentence = profile.sentenceOf[at] ?? 0;
    while (bySentence.length <= sentence) bySentence.push(0);
    bySentence[sentence] = (bySentence[sentence] ?? 0) | matched;
    hits.push({ at, terms: matched });
  });

  const strengths = counts.map((times, index) => question.weightOf(1 << index) * saturation(view, slot, times));
  return {
    slot,
    profile,
    strengths,
    relevance: strengths.reduce((sum, strength) => sum + strength, 0),
    held,
    heldLoosely,
    inTopic: question.setOf(profile.topic),
    inPhrases,
    bySentence,
    hits,
    naming: namingOf(question, profile),
  };
}

/** The longest of the passage's names that the question uses. */
function namingOf(question: Question, profile: Profile): Naming | undefined {
  const { phrasing } = question;
  let longest: Naming | undefined;
  for (const [key, kind] of profile.subjects) {
    const [span] = spansOf(phrasing, key);
    if (!span || (longest && span.end - span.start <= longest.end - longest.start)) continue;
    const beside = [span.start - 1, span.end].map((index) => phrasing.words[index]?.key ?? "");
    longest = {
      ...span,
      kind,
      terms: question.within(span),
      capitalised: phrasing.words.slice(Math.max(1, span.start), span.end).some((word) => word.capitalised),
      partOfLongerName: isPartOfLongerName(phrasing, span),
      coordinated: beside.some((word) => CONJUNCTIONS.has(word)),
    };
  }
  return longest;
}
