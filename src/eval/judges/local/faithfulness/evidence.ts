import { sentences } from "../../../../text/sentences.js";
import { tokenize } from "./tokenize.js";
import { carriesMeaning, holds, isCapital, type Token } from "./tokens.js";

export interface Context {
  text: string;
  title?: string;
  section?: string;
}

/** A sentence of a passage, or a stretch of a very long one. */
export interface Source {
  context: number;
  quote: string;
  tokens: Token[];
  keys: Set<string>;
  /** For a table row, the first row. */
  header?: Source;
  previous?: Source;
  next?: Source;
}

// These bounds keep the work for one claim the same, however long the passages are.
const MAX_CHARACTERS = 700;
const MAX_POSTINGS = 200;
const NEAREST = 4;

const PREFIX_LENGTH = 5;
const LONGEST_ACRONYM = 5;

const isRow = (text: string): boolean => text.startsWith("|");
const wording = (tokens: Token[]): string =>
  tokens.map(({ key, negated, quantity }) => `${negated ? "!" : ""}${key}${quantity?.unit ?? ""}`).join(" ");

/** The passages of one answer, indexed by word. */
export class Evidence {
  private readonly postings = new Map<string, Source[]>();
  private readonly byWording = new Map<string, Source>();
  private readonly spellings = new Set<string>();
  private readonly prefixes = new Set<string>();
  private readonly acronyms = new Set<string>();
  /** Each passage's title and section. */
  private readonly headings: Token[][] = [];

  constructor(contexts: readonly Context[]) {
    for (const [context, { text, title = "", section = "" }] of contexts.entries()) {
      const heading = tokenize(`${title}: ${section}`.slice(0, MAX_CHARACTERS));
      this.headings.push(heading);
      this.learn(heading);
      let previous: Source | undefined;
      for (const quote of sentences(text).flatMap((sentence) => stretches(sentence.text))) {
        const tokens = tokenize(quote);
        if (tokens.length === 0) continue;
        const header = isRow(quote) && previous && isRow(previous.quote) ? (previous.header ?? previous) : undefined;
        const source: Source = {
          context,
          quote,
          tokens,
          keys: new Set(tokens.map(({ key }) => key)),
          header,
          previous,
        };
        if (previous) previous.next = source;
        previous = source;
        this.learn(tokens);
        for (const key of source.keys) this.postings.get(key)?.push(source);
        const words = wording(tokens);
        if (!this.byWording.has(words)) this.byWording.set(words, source);
      }
    }
  }

  get isEmpty(): boolean {
    return this.postings.size === 0;
  }

  /** The sentence that says word for word what the claim does. */
  original(claim: Token[]): Source | undefined {
    return this.byWording.get(wording(claim));
  }

  /** Whether the token occurs anywhere, in any form. A number must agree in its unit too. */
  has(token: Token): boolean {
    const { key, kind } = token;
    if (kind !== "number") {
      const isRelated = /^\p{L}{5,}$/u.test(key) && this.prefixes.has(key.slice(0, PREFIX_LENGTH));
      return (
        this.postings.has(key) || isRelated || (kind === "name" && this.acronyms.has(token.text.replaceAll(".", "")))
      );
    }
    const holders = this.holding(key);
    return holders.length > 0 ? holders.some(({ tokens }) => holds(tokens, token)) : this.postings.has(key);
  }

  hasSpelling({ text }: Token): boolean {
    return this.spellings.has(text.toLowerCase());
  }

  /** Whether a sentence has the word, or stands under a heading or a table header that does. */
  mentions({ keys, context, header }: Source, token: Token): boolean {
    return keys.has(token.key) || header?.keys.has(token.key) || holds(this.headings[context] ?? [], token);
  }

  holding(key: string): Source[] {
    return this.postings.get(key)?.slice(0, MAX_POSTINGS) ?? [];
  }

  /** The sentences that share the most with a claim, rare words counting most. */
  nearest(claim: Token[]): Source[] {
    const scores = new Map<Source, number>();
    for (const [key, token] of new Map(claim.map((one) => [one.key, one]))) {
      const rarity = Math.log1p(this.byWording.size / (this.postings.get(key)?.length || 1));
      const weight = carriesMeaning(token) ? 2 + rarity : 0.5;
      // Of two sentences that share as much, the shorter is the closer.
      for (const source of this.holding(key))
        scores.set(source, (scores.get(source) ?? -source.tokens.length / 100) + weight);
    }
    return [...scores]
      .sort((a, b) => b[1] - a[1])
      .slice(0, NEAREST)
      .map(([source]) => source);
  }

  private learn(tokens: Token[]): void {
    let initials = "";
    for (const token of tokens) {
      this.spellings.add(token.text.toLowerCase());
      if (!this.postings.has(token.key)) {
        this.postings.set(token.key, []);
        this.prefixes.add(token.key.slice(0, PREFIX_LENGTH));
      }
      if (!carriesMeaning(token)) continue;
      initials = isCapital(token) ? (initials + token.text.charAt(0)).slice(-LONGEST_ACRONYM) : "";
      for (let length = 2; length <= initials.length; length++) this.acronyms.add(initials.slice(-length));
    }
  }
}

/** Cuts text that runs on without a full stop, at a space where there is one. */
export function stretches(text: string): string[] {
  const found: string[] = [];
  for (let start = 0; start < text.length; ) {
    const piece = text.slice(start, start + MAX_CHARACTERS);
    const length = start + piece.length < text.length ? piece.lastIndexOf(" ") + 1 || piece.length : piece.length;
    found.push(piece.slice(0, length).trim());
    start += length;
  }
  return found;
}
