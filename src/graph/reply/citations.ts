import type { Citation } from "../../contract/chat.js";
import type { Passage } from "../../contract/passage.js";
import { bestQuote, lastClaim } from "./quote.js";

/** Numbers an answer's citations in the order they appear, and admits only those that the evidence bears out. */
export class Citations {
  readonly list: Citation[] = [];
  /** The evidence, and after it any section that was reached through a cited overview. */
  readonly contexts: Passage[];
  #sinceLastCitation = "";
  #claim = "";

  constructor(
    evidence: Passage[],
    private readonly behindOverview: (id: number) => Promise<Passage[]>,
  ) {
    this.contexts = [...evidence];
  }

  /** Takes note of the answer's text, which tells what the next citation is for. */
  follow(text: string): void {
    this.#sinceLastCitation += text;
  }

  /** The citation's number, or undefined where the passage is no part of the evidence. */
  async add(cited: Passage, quoted?: string): Promise<number | undefined> {
    this.#claim = lastClaim(this.#sinceLastCitation) ?? this.#claim;
    this.#sinceLastCitation = "";
    const held = this.contexts.find(({ id }) => id === cited.id);
    if (!held) return undefined;

    const candidates = held.overview ? await this.behindOverview(held.id) : [held];
    const quote = quoted?.trim();
    const passage = quote && candidates.find(({ text }) => text.includes(quote));
    const source = quote && passage ? { passage, quote } : bestQuote(candidates, quote || this.#claim);
    return source && this.#number(source.passage, source.quote);
  }

  #number(passage: Passage, quote: string): number {
    let context = this.contexts.findIndex(({ id }) => id === passage.id);
    if (context < 0) context = this.contexts.push(passage) - 1;
    const known = this.list.find((citation) => citation.context === context && citation.quote === quote);
    if (known) return known.n;

    const { documentId, title, section, page, url, date, deprecated } = passage;
    const n = this.list.length + 1;
    this.list.push({ n, documentId, title, quote, context, section, page, url, date, deprecated });
    return n;
  }
}
