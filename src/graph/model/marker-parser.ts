import type { Passage } from "../../contract/passage.js";
import type { AnswerPiece } from "../reasoner.js";
import { CodeScanner, type Segment } from "../reply/code-scanner.js";

const BRACKETED = / ?[[【]([^[\]【】\n]{1,40})[\]】]/g;
/** An ending that more text could turn into the above. */
const UNSETTLED = /(?: ?[[【][^[\]【】\n]{0,40}| )$/;
/** What models write there: `2`, `2, 5`, `2-4`, `^2`, `source 2`. Four digits are a year. */
const NUMBERS = /^(?:\^|(?:source|passage)s? ?)?\d{1,3}(?: ?[,;，、–-] ?\d{1,3})*$/i;
const LOOK_BACK = 40;

/** Splits a model's streamed answer into text and citations. A marker that names no source is dropped. */
export class MarkerParser {
  readonly #scanner = new CodeScanner();
  #prose = "";
  #recent = "";

  /** Source n is `sources[n - 1]`. */
  constructor(private readonly sources: Passage[]) {}

  push(token: string): AnswerPiece[] {
    return this.#read(this.#scanner.push(token));
  }

  end(): AnswerPiece[] {
    const pieces = this.#read(this.#scanner.flush());
    // A marker that the length limit cut in two.
    this.#prose = this.#prose.replace(/ ?\[[\d, ]*$/, "");
    return [...pieces, ...this.#release(this.#prose.length)];
  }

  #read(segments: Segment[]): AnswerPiece[] {
    const pieces: AnswerPiece[] = [];
    for (const { kind, text } of segments) {
      if (kind === "prose") this.#prose += text;
      else pieces.push(...this.#release(this.#prose.length), ...this.#text(text));
    }
    const unsettled = this.#prose.search(UNSETTLED);
    return [...pieces, ...this.#release(unsettled < 0 ? this.#prose.length : unsettled)];
  }

  #release(length: number): AnswerPiece[] {
    const prose = this.#prose.slice(0, length);
    this.#prose = this.#prose.slice(length);
    const pieces: AnswerPiece[] = [];
    let position = 0;
    for (const { 0: match, 1: inside = "", index } of prose.matchAll(BRACKETED)) {
      pieces.push(...this.#text(prose.slice(position, index)));
      position = index + match.length;
      const isMarker = NUMBERS.test(inside) && !this.#isSubscript(match);
      pieces.push(...(isMarker ? this.#cited(inside) : this.#text(match)));
    }
    return [...pieces, ...this.#text(prose.slice(position))];
  }

  /** `items[1]`, just as a source has it. */
  #isSubscript(match: string): boolean {
    const name = match.startsWith("[") && /\w+$/.exec(this.#recent)?.[0];
    return Boolean(name) && this.sources.some(({ text }) => text.includes(name + match));
  }

  #cited(numbers: string): AnswerPiece[] {
    return [...numbers.matchAll(/(\d+)(?: ?[–-] ?(\d+))?/g)]
      .flatMap(([, first, last = first]) => this.sources.slice(Math.max(0, Number(first) - 1), Number(last)))
      .map((cite) => ({ cite }));
  }

  #text(text: string): AnswerPiece[] {
    this.#recent = (this.#recent + text).slice(-LOOK_BACK);
    return text ? [{ text }] : [];
  }
}
