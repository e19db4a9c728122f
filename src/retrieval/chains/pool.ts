import { slotOf } from "../../store/documents/catalog.js";
import type { IndexView, Postings } from "../../store/documents/index-view.js";
import { LONGEST_NAME_WORDS, type Scan } from "../../text/link-keys.js";
import { best, idfOf, scoreAll } from "../bm25.js";
import { type Candidate, candidateOf } from "./candidate.js";
import { type Bridge, type Connection, connectionOf, promiseOf, settingOf } from "./connection.js";
import type { Profile } from "./profile.js";
import type { Question } from "./question.js";

export type ProfileReader = (view: IndexView, ids: number[]) => Promise<Profile[]>;

const MOST_NAMED = 16;
const MOST_PER_NAME = 3;
const MOST_BRIDGES = 80;
const MOST_BY_BRIDGE = 10;
const MOST_BY_REMAINDER = 3;
/** What a term still counts for once the chain holds it. */
const COVERED_SHARE = 0.25;

/** The passages under consideration for one question. It grows as links are followed. */
export class Pool {
  readonly #candidates = new Map<number, Candidate>();
  readonly #bridges = new Map<Candidate, Bridge[]>();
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

  /** Brings in what the last passage of each chain leads to. */
  async extend(chains: Candidate[][]): Promise<void> {
    const slots = await Promise.all(chains.map((chain) => this.#leadsOf(chain)));
    await this.add(slots.flat());
  }

  connection(from: Candidate, to: Candidate): Connection {
    const known = this.#connections.get(from) ?? new Map<Candidate, Connection>();
    const connection = known.get(to) ?? connectionOf(this.question, from, this.#bridges.get(from) ?? [], to);
    this.#connections.set(from, known.set(to, connection));
    return connection;
  }

  async #leadsOf(chain: Candidate[]): Promise<number[]> {
    const last = chain.at(-1);
    if (!last || this.#bridges.has(last)) return [];
    this.#bridges.set(last, []);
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
    for (const bridge of bridges) {
      const worth = promiseOf(bridge) * idfOf(view, 1);
      for (const slot of bridge.postings.slots) {
        bridged[slot] = Math.max(bridged[slot] ?? 0, worth + (remainder[slot] ?? 0));
      }
    }
    for (const { slot } of chain) bridged[slot] = 0;
    const ranked = [...best(view, bridged, MOST_BY_BRIDGE), ...best(view, remainder, MOST_BY_REMAINDER)];
    return [...named, ...ranked.map(({ slot }) => slot)];
  }

  async #bridgesOf(member: Candidate): Promise<(Bridge & { postings: Postings })[]> {
    const { view, question } = this;
    const { words, mentions } = member.profile;
    const isAsked = (at: number): boolean => question.setOf(words[at]?.terms ?? []) !== 0;
    const unasked = [...mentions]
      .filter(([key, [at = 0]]) => !(isAsked(at) && (!key.startsWith("@") || isAsked(at - 1))))
      .map(([key, places]) => {
        const settings = places
          .slice(0, 4)
          .map((at) => ({ at, ...settingOf(question, member, { start: at, end: at + 1 }) }));
        return { key, ...settings.reduce((a, b) => (b.nearness > a.nearness ? b : a)) };
      })
      .sort((a, b) => b.nearness - a.nearness)
      .slice(0, MOST_BRIDGES);
    const lists = await view.postings(unasked.map(({ key }) => key));
    return unasked.flatMap((mention, index) => {
      const postings = lists[index];
      if (!postings || postings.slots.length < 2) return [];
      return { ...mention, postings, rarity: idfOf(view, postings.slots.length) / idfOf(view, 1) };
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
