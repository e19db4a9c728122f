import { sum } from "../../common/arithmetic.js";
import type { IndexView } from "../../store/documents/index-view.js";
import type { SubjectKind } from "../../text/link-keys.js";
import type { Word } from "../../text/terms.js";
import { saturation } from "../bm25.js";
import { isPartOfLongerName, type Profile, type Span, spansOf } from "./profile.js";
import { indexOf, type Question, type TermSet } from "./question.js";

/** Where the question names what a passage is about. */
export interface Naming extends Span {
  kind: SubjectKind;
  terms: TermSet;
  /** How many of its words have a capital that does not merely open the question. */
  capitals: number;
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
  inLabels: TermSet;
  /** The terms that it holds side by side, as the question does. */
  inPhrases: TermSet;
  bySentence: TermSet[];
  /** The words that match the question, loosely. */
  hits: { at: number; terms: TermSet }[];
  naming?: Naming;
  /** The most of the question's weight that its labels hold together with one sentence, or with a few words. */
  inOneSentence: number;
  inOneWindow: number;
}

const WINDOW_WORDS = 10;
const CONJUNCTIONS = new Set(["and", "or", "versus", "vs"]);

export function candidateOf(view: IndexView, question: Question, slot: number, profile: Profile): Candidate {
  const counts = question.terms.map(() => 0);
  const bySentence: TermSet[] = [];
  const hits: Candidate["hits"] = [];
  let [held, heldLoosely, inPhrases, previous] = [0, 0, 0, 0];

  const read = (word: Word): TermSet => {
    if (word.terms.length === 0) return 0;
    const { exact, loose } = question.match(word);
    if (previous && exact & (question.followers[indexOf(previous)] ?? 0)) inPhrases |= exact | previous;
    if (word.identifier && exact & question.identifiers) inPhrases |= exact;
    for (let rest = exact; rest; rest &= rest - 1) counts[indexOf(rest)] = (counts[indexOf(rest)] ?? 0) + 1;
    held |= exact;
    heldLoosely |= loose;
    previous = exact;
    return loose;
  };
  const inLabels = profile.labels.reduce((set, word) => set | read(word), 0);
  profile.words.forEach((word, at) => {
    const matched = read(word);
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
    relevance: sum(strengths),
    held,
    heldLoosely,
    inTopic: question.setOf(profile.topic),
    inLabels,
    inPhrases,
    bySentence,
    hits,
    naming: namingOf(question, profile),
    inOneSentence: Math.max(...[0, ...bySentence].map((set) => question.weightOf(set | inLabels))),
    inOneWindow: Math.max(0, ...windowsOf(hits).map((set) => question.weightOf(set | inLabels))),
  };
}

function windowsOf(hits: Candidate["hits"]): TermSet[] {
  return hits.map(({ at }, first) => {
    let set = 0;
    for (let index = first; (hits[index]?.at ?? Number.POSITIVE_INFINITY) < at + WINDOW_WORDS; index++) {
      set |= hits[index]?.terms ?? 0;
    }
    return set;
  });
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
      capitals: phrasing.words.slice(Math.max(1, span.start), span.end).filter((word) => word.capitalised).length,
      partOfLongerName: isPartOfLongerName(phrasing, span),
      coordinated: beside.some((word) => CONJUNCTIONS.has(word)),
    };
  }
  return longest;
}
