import type { IndexView } from "../../store/documents/index-view.js";
import type { Postings } from "../../store/documents/postings.js";
import { LONGEST_NAME_WORDS, type Scan } from "../../text/link-keys.js";
import { idfOf, scoreAll } from "../bm25.js";
import { best } from "../ranking.js";
import type { Candidate } from "./candidate.js";
import { type Bridge, placeOf, promiseOf } from "./connection.js";
import type { Question } from "./question.js";

/** How many passages each kind of lead brings in, at full reach. */
const MOST = { named: 12, bridged: 10, favourites: 8, remaining: 3 };
const MOST_PER_NAME = 3;
const MOST_BRIDGES = 60;
/** A name in more passages than this may bring in its favourite, but says nothing of the rest. */
const COMMON_NAME = 500;
const FURTHER_BRIDGE_SHARE = 0.15;
/** What a term still counts for once the chain holds it. */
const COVERED_SHARE = 0.25;

export interface Leads {
  slots: number[];
  bridges: Bridge[];
}

type PostedBridge = Bridge & { postings: Postings };

/** The slots of the passages about something that the question names. */
export function namedInQuestion(view: IndexView, { phrasing }: Question, scores: Float32Array): Promise<number[]> {
  return passagesAbout(view, phrasesOf(phrasing, true), scores);
}

/**
 * Where a chain can go from its last passage: to what that names or links to, to what shares a name with it, and to
 * what best matches the rest of the question. `reach`, from 0 to 1, scales how many passages come back.
 */
export async function leadsOf(
  view: IndexView,
  question: Question,
  { members, last, reach }: { members: Candidate[]; last: Candidate; reach: number },
): Promise<Leads> {
  const covered = members.reduce((set, member) => set | member.held, 0);
  const remainder = scoreAll(
    view,
    question.terms.map((term, index) => (covered & (1 << index) ? { ...term, idf: term.idf * COVERED_SHARE } : term)),
  );
  for (const { slot } of members) remainder[slot] = 0;

  const names = [...last.profile.hyperlinks.flatMap((link) => link.addresses), ...phrasesOf(last.profile, false)];
  const [named, bridges] = await Promise.all([passagesAbout(view, names, remainder), bridgesOf(view, question, last)]);

  const bridged = new Float32Array(remainder.length);
  for (const bridge of bridges) {
    if (bridge.postings.slots.length > COMMON_NAME) continue;
    const worth = promiseOf(bridge) * idfOf(view, 1);
    for (const slot of bridge.postings.slots) {
      const sum = bridged[slot];
      bridged[slot] = sum ? sum + FURTHER_BRIDGE_SHARE * worth : worth + (remainder[slot] ?? 0);
    }
  }
  for (const { slot } of members) bridged[slot] = 0;

  const some = (most: number): number => Math.round(most * reach);
  // So that no one name takes every place, the likeliest each bring in their own best passage.
  const favourites = bridges.slice(0, some(MOST.favourites)).map(({ postings }) => {
    return postings.slots.reduce(
      (one, other) => ((remainder[other] ?? 0) > (remainder[one] ?? 0) ? other : one),
      last.slot,
    );
  });
  const ranked = [...best(view, bridged, some(MOST.bridged)), ...best(view, remainder, some(MOST.remaining))];
  return { slots: [...named.slice(0, some(MOST.named)), ...favourites, ...ranked.map(({ slot }) => slot)], bridges };
}

/** The passage's names that the question lacks and another passage has, the most promising first. */
async function bridgesOf(view: IndexView, question: Question, member: Candidate): Promise<PostedBridge[]> {
  const { words, mentions } = member.profile;
  const isAsked = (at: number): boolean => question.setOf(words[at]?.terms ?? []) !== 0;
  const unasked = [...mentions]
    .filter(([key, [at = 0]]) => !(isAsked(at) && (!key.startsWith("@") || isAsked(at - 1))))
    .map(([key]) => ({ key, place: placeOf(question, member, key) }))
    .sort((a, b) => b.place.nearness - a.place.nearness)
    .slice(0, MOST_BRIDGES);
  const lists = await view.postings(unasked.map(({ key }) => key));
  return unasked
    .flatMap(({ key, place: { at, nearness, sentence, fragment } }, index) => {
      const postings = lists[index];
      if (!postings || postings.slots.length < 2) return [];
      const rarity = idfOf(view, postings.slots.length) / idfOf(view, 1);
      return { key, at, nearness, sentence, fragment, postings, rarity };
    })
    .sort((a, b) => promiseOf(b) - promiseOf(a));
}

/** Of the passages about these names, those that best match by `scores`. A long name that few share goes first. */
async function passagesAbout(view: IndexView, names: string[], scores: Float32Array): Promise<number[]> {
  const found = [...(await view.subjects(names))].flatMap(([name, slots]) => {
    const worth = 3 * Math.min(3, name.split(/[_/]/).length) - Math.log(slots.length);
    return slots
      .sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0))
      .slice(0, MOST_PER_NAME)
      .map((slot) => ({ slot, score: worth + (scores[slot] ?? 0) }));
  });
  return [...new Set(found.sort((a, b) => b.score - a.score).map(({ slot }) => slot))].slice(0, MOST.named);
}

/** The keys of the runs of words that could be a name. In a question any could, since people type in lower case. */
function phrasesOf({ words, joined }: Scan, isQuestion: boolean): string[] {
  const phrases: string[] = [];
  for (const [start, first] of words.entries()) {
    if (!isQuestion && !first.capitalised && first.terms.length === 0) continue;
    let key = "";
    let smallWords = 0;
    for (const [offset, word] of words
      .slice(start, start + (isQuestion || first.capitalised ? LONGEST_NAME_WORDS : 3))
      .entries()) {
      key = key ? `${key}_${word.key}` : word.key;
      if (!word.capitalised && word.terms.length > 0) smallWords++;
      if (!isQuestion && (smallWords > 2 || (offset > 0 && !joined[start + offset] && smallWords > 0))) break;
      if (isQuestion || word.terms.length > 0 || (word.capitalised && offset > 0)) phrases.push(key);
    }
  }
  return phrases;
}
