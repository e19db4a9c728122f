import { sumOf } from "../../common/arithmetic.js";
import type { Word } from "../../text/terms.js";
import type { QueryTerm } from "../bm25.js";
import { kinOf } from "./kin.js";
import { type Phrasing, phrasingOf, type Span } from "./profile.js";

/** A set of the question's terms, one bit each. */
export type TermSet = number;

const MOST_TERMS = 30;
const LONGEST_QUESTION = 1000;
/** Words that agree this far are taken as one family, which the stemmer misses in "director" and "directed". */
const FAMILY_LENGTH = 5;

/** What a word of a passage is to the question: the terms that it is, and those that it is akin to. */
export interface Match {
  exact: TermSet;
  loose: TermSet;
}

const BEGINNINGS = 2048;
const NO_MATCH: Match = { exact: 0, loose: 0 };

export class Question {
  readonly phrasing: Phrasing;
  /** The rarest of its terms that the collection uses. */
  readonly terms: QueryTerm[];
  readonly totalIdf: number;
  readonly all: TermSet;
  /** The terms that it writes with a capital. */
  readonly capitalised: TermSet;
  /** The whole forms of its identifiers. */
  readonly identifiers: TermSet;
  /** For each term, by index, the terms that directly follow it. */
  readonly followers: TermSet[];
  /** The terms that it uses more than once, and so may need more than one passage for. */
  readonly repeated: TermSet;
  /** Rules out nearly every word of a passage without a look-up. */
  readonly #beginnings = new Uint8Array(BEGINNINGS);
  readonly #bits = new Map<string, TermSet>();
  readonly #families = new Map<string, TermSet>();
  readonly #weights: number[];

  constructor(text: string, terms: QueryTerm[]) {
    this.phrasing = phrasingOf(text.slice(0, LONGEST_QUESTION));
    this.terms = terms
      .filter((term) => term.slots.length > 0)
      .sort((a, b) => b.idf - a.idf)
      .slice(0, MOST_TERMS);
    this.totalIdf = sumOf(this.terms, (term) => term.idf) || 1;
    this.#weights = this.terms.map((term) => term.idf / this.totalIdf);
    this.all = 2 ** this.terms.length - 1;
    for (const [index, { term }] of this.terms.entries()) {
      this.#bits.set(term, 1 << index);
      for (const kin of kinOf(term)) {
        this.#beginnings[beginningOf(kin)] = 1;
        this.#families.set(kin.slice(0, FAMILY_LENGTH), this.#familyOf(kin) | (1 << index));
      }
    }
    const { words } = this.phrasing;
    this.capitalised = this.setOf(words.filter((word) => word.capitalised).flatMap((word) => word.terms));
    this.identifiers = this.setOf(words.filter((word) => word.identifier).flatMap((word) => word.terms.slice(0, 1)));
    this.followers = this.terms.map(() => 0);
    const sequence = words.flatMap((word) => word.terms).map((term) => this.bitOf(term));
    this.repeated = sequence.reduce((set, bit, place) => (sequence.indexOf(bit) < place ? set | bit : set), 0);
    for (const [place, bit] of sequence.entries()) {
      if (bit) this.followers[indexOf(bit)] = (this.followers[indexOf(bit)] ?? 0) | (sequence[place + 1] ?? 0);
    }
  }

  bitOf(term: string): TermSet {
    return this.#bits.get(term) ?? 0;
  }

  match(word: Word): Match {
    let loose = 0;
    for (const term of word.terms) if (this.#beginnings[beginningOf(term)]) loose |= this.#familyOf(term);
    return loose ? { exact: this.setOf(word.terms), loose } : NO_MATCH;
  }

  #familyOf(term: string): TermSet {
    return this.#families.get(term.slice(0, FAMILY_LENGTH)) ?? 0;
  }

  setOf(terms: readonly string[]): TermSet {
    return terms.reduce((set, term) => set | this.bitOf(term), 0);
  }

  within({ start, end }: Span): TermSet {
    return this.setOf(this.phrasing.words.slice(start, end).flatMap((word) => word.terms));
  }

  /** The share of the question's weight that these terms carry. */
  weightOf(set: TermSet): number {
    let weight = 0;
    for (let rest = set; rest; rest &= rest - 1) weight += this.#weights[indexOf(rest)] ?? 0;
    return weight;
  }
}

function beginningOf(term: string): number {
  return (term.charCodeAt(0) * 961 + (term.charCodeAt(1) || 0) * 31 + (term.charCodeAt(2) || 0)) % BEGINNINGS;
}

/** The index of a set's first term, which is its rarest. */
export function indexOf(set: TermSet): number {
  return 31 - Math.clz32(set & -set);
}
