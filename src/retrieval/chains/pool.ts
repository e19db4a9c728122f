import { slotOf } from "../../store/documents/catalog.js";
import type { IndexView, Postings } from "../../store/documents/index-view.js";
import { LONGEST_NAME_WORDS, type Scan } from "../../text/link-keys.js";
import { best, idfOf, scoreAll } from "../bm25.js";
import { type Candidate, candidateOf } from "./candidate.js";
import { type Bridge, type Connection, connectionOf, placeOf, promiseOf } from "./connection.js";
import type { Profile } from "./profile.js";
import type { Question } from "./question.js";

export interface Chain {
  members: Candidate[];
  chance: number;
  /** The candidates that stood a chance at the step before, and so may at the next. */
  prospects: Candidate[];
}

export type ProfileReader = (view: IndexView, ids: number[]) => Promise<Profile[]>;

const LEAST_REACH = 0.4;
const MOST_NAMED = 12;
const MOST_PER_NAME = 3;
const MOST_BRIDGES = 80;
const MOST_BY_BRIDGE = 10;
const MOST_BY_REMAINDER = 3;
/** So that no one name takes every place, this many each bring in their own best passage. */
const MOST_FAVOURITES = 8;
const FURTHER_BRIDGE_SHARE = 0.15;
/** What a term still counts for once the chain holds it. */
const COVERED_SHARE = 0.25;

/** The passages under consideration for one question. It grows as links are followed. */
export class Pool {
  readonly #candidates = new Map<number, Candidate>();
  readonly #bridges = new Map<Candidate, Bridge[]>();
  readonly #leads = new Map<Candidate, Candidate[]>();
  readonly #connections = new Map<Candidate, Map<Candidate, Connection>>();

  constructor(
    readonly view: IndexView,
    readonly question: Question,
    private readonly readProfiles: ProfileReader,
  ) {}

  get candidates(): Candidate[] {
    return [...this.#candidates.values()];
  }

  /** Resolves to those that are still live, in the order given. */
  async add(slots: number[]): Promise<Candidate[]> {
    const { view, question } = this;
    const ids = [...new Set(slots)]
      .filter((slot) => !this.#candidates.has(slot))
      .map((slot) => view.catalog.ids[slot] ?? 0);
    for (const profile of await this.readProfiles(view, ids)) {
      const slot = slotOf(view.catalog, profile.passage.id);
      this.#candidates.set(slot, candidateOf(view, question, slot, profile));
    }
    return slots.flatMap((slot) => this.#candidates.get(slot) ?? []);
  }

  /** The slots of the passages about something that the question names. */
  async named(scores: Float32Array): Promise<number[]> {
    return this.#about(phrasesOf(this.question.phrasing, true), scores);
  }

  /** Brings in what the last passage of each chain leads to. A chain that is unlikely brings in less. */
  async extend(chains: Pick<Chain, "members" | "chance">[]): Promise<void> {
    const fresh = chains.filter(({ members }, index) => {
      const last = members.at(-1);
      return last && !this.#leads.has(last) && chains.findIndex((other) => other.members.at(-1) === last) === index;
    });
    const slots = await Promise.all(
      fresh.map(({ members, chance }) => this.#follow(members, Math.min(1, LEAST_REACH + 2 * chance))),
    );
    await this.add(slots.flat());
    for (const [index, { members }] of fresh.entries()) {
      const last = members.at(-1);
      if (last) this.#leads.set(last, slots[index]?.flatMap((slot) => this.#candidates.get(slot) ?? []) ?? []);
    }
  }

  /** What may come next in a chain that has been extended. */
  options({ members, prospects }: Chain): Candidate[] {
    const last = members.at(-1);
    const leads = (last && this.#leads.get(last)) ?? [];
    return [...new Set([...prospects, ...leads])].filter((candidate) => !members.includes(candidate));
  }

  connection(from: Candidate, to: Candidate): Connection {
    const known = this.#connections.get(from) ?? new Map<Candidate, Connection>();
    const connection = known.get(to) ?? connectionOf(this.question, from, this.#bridges.get(from) ?? [], to);
    this.#connections.set(from, known.set(to, connection));
    return connection;
  }

  async #follow(chain: Candidate[], reach: number): Promise<number[]> {
    const last = chain.at(-1);
    if (!last) return [];
    const some = (most: number): number => Math.round(most * reach);
    const { view, question } = this;
    const covered = chain.reduce((set, member) => set | member.held, 0);
    const remainder = scoreAll(
      view,
      question.terms.map((term, index) => ({ ...term, idf: term.idf * (covered & (1 << index) ? COVERED_SHARE : 1) })),
    );
    for (const { slot } of chain) remainder[slot] = 0;

    const { profile } = last;
    const names = [...profile.hyperlinks.flatMap((link) => link.addresses), ...phrasesOf(profile, false)];
    const [named, bridges] = await Promise.all([this.#about(names, remainder), this.#bridgesOf(last)]);
    this.#bridges.set(last, bridges);

    const bridged = new Float32Array(remainder.length);
    const favourites: number[] = [];
    for (const [rank, bridge] of bridges.sort((a, b) => promiseOf(b) - promiseOf(a)).entries()) {
      const worth = promiseOf(bridge) * idfOf(view, 1);
      let favourite = last.slot;
      for (const slot of bridge.postings.slots) {
        const [sum, rest] = [bridged[slot] ?? 0, remainder[slot] ?? 0];
        bridged[slot] = sum ? sum + FURTHER_BRIDGE_SHARE * worth : worth + rest;
        if (rest > (remainder[favourite] ?? 0)) favourite = slot;
      }
      if (rank < some(MOST_FAVOURITES)) favourites.push(favourite);
    }
    for (const { slot } of chain) bridged[slot] = 0;
    const ranked = [...best(view, bridged, some(MOST_BY_BRIDGE)), ...best(view, remainder, some(MOST_BY_REMAINDER))];
    return [...named.slice(0, some(MOST_NAMED)), ...favourites, ...ranked.map(({ slot }) => slot)];
  }

  async #bridgesOf(member: Candidate): Promise<(Bridge & { postings: Postings })[]> {
    const { view, question } = this;
    const { words, mentions } = member.profile;
    const isAsked = (at: number): boolean => question.setOf(words[at]?.terms ?? []) !== 0;
    const unasked = [...mentions]
      .filter(([key, [at = 0]]) => !(isAsked(at) && (!key.startsWith("@") || isAsked(at - 1))))
      .map(([key]) => ({ key, place: placeOf(question, member, key) }))
      .sort((a, b) => b.place.nearness - a.place.nearness)
      .slice(0, MOST_BRIDGES);
    const lists = await view.postings(unasked.map(({ key }) => key));
    return unasked.flatMap(({ key, place: { at, nearness, sentence, fragment } }, index) => {
      const postings = lists[index];
      if (!postings || postings.slots.length < 2) return [];
      return {
        key,
        at,
        nearness,
        sentence,
        fragment,
        postings,
        rarity: idfOf(view, postings.slots.length) / idfOf(view, 1),
      };
    });
  }

  /** Of the passages about these names, those that best match by `scores`. A long name few share goes first. */
  async #about(names: string[], scores: Float32Array): Promise<number[]> {
    const found = [...(await this.view.subjects([...new Set(names)]))].flatMap(([name, slots]) => {
      const worth = 3 * Math.min(3, name.split(/[_/]/).length) - Math.log(slots.length);
      return slots
        .sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0))
        .slice(0, MOST_PER_NAME)
        .map((slot) => ({ slot, score: worth + (scores[slot] ?? 0) }));
    });
    return [...new Set(found.sort((a, b) => b.score - a.score).map(({ slot }) => slot))].slice(0, MOST_NAMED);
  }
}

/** The keys of the runs of words that could be a name. A question is short, and often all in lower case. */
function phrasesOf({ words, joined }: Scan, isQuestion: boolean): string[] {
  const phrases: string[] = [];
  words.forEach((first, start) => {
    if (!isQuestion && !first.capitalised && first.terms.length === 0) return;
    let key = "";
    let smallWords = 0;
    for (let end = start; end < Math.min(words.length, start + LONGEST_NAME_WORDS); end++) {
      const word = words[end];
      if (!word) break;
      key = key ? `${key}_${word.key}` : word.key;
      if (!word.capitalised && word.terms.length > 0) smallWords++;
      if (!isQuestion && (smallWords > 2 || (end - start > 2 && !first.capitalised))) break;
      if (!isQuestion && end > start && !joined[end] && smallWords > 0) break;
      if (isQuestion || word.terms.length > 0 || (word.capitalised && end > start)) phrases.push(key);
    }
  });
  return phrases;
}
