import { terms } from "../terms.js";
import { relatedWords } from "./related-words.js";

/** A term of a question, which its evidence should hold in some form. */
export interface Key {
  term: string;
  weight: number;
  inName: boolean;
  /** Whether it only frames the question. */
  light: boolean;
  /** Whether it follows a word such as "the". An answer may reword a verb, but it seldom avoids a noun. */
  noun: boolean;
  /** How many terms lie between it and the question word. */
  distance: number;
  related: { text: string; terms: string[] }[];
}

interface Wording {
  /** The terms of each name. */
  names: string[][];
  /** The offset of the question word. */
  askingAt: number;
  /** Terms that only frame this question, though they may matter in another. */
  framing: string[];
}

/** They frame a question, and an answer seldom repeats them. A small corpus cannot tell that by counting. */
const LIGHT_TERMS = new Set(
  terms(`able actually allowed always amount another anyone anything available best bring called come company consider
    current describe detail different even every exactly example exist explain far find first get give go good got
    happen help information kind know let like list long look lot made main make may mean meant mention name need new
    now number official often one organisation overview part people period person place policy possible procedure
    process put quickly really refer regarding right said say see show someone something soon sort standard still
    summarise summarize summary suppose take talk tell term thing think time try two type typical us use usual want
    way well wonder year`),
);
const WEIGHT = { name: 1.3, word: 1, light: 0.25 };
const MOST_KEYS = 40;

const AFTER_DETERMINER =
  /(?:\b(?:the|an?|my|our|your|any)|(?<!\b(?:what|who|where|it|there|that|how|when))['’]s) (?=([\p{L}-]{2,30}))/giu;
/** "People" matters in "how many people", and "call" in "on-call". */
const NEVER_LIGHT = /(?<=\bhow many )\p{L}{1,30}|\p{L}{1,30}-\p{L}{1,30}/giu;

/** In the order of the text. A very long one keeps its end, where the question usually is. */
export function keysOf(text: string, { names, askingAt, framing }: Wording): Key[] {
  const all = terms(text);
  const origin = terms(text.slice(0, askingAt)).length;
  const weighty = terms(text.match(NEVER_LIGHT)?.join(" ") ?? "");
  const nouns = [...text.matchAll(AFTER_DETERMINER)].map(([, word = ""]) => terms(word)[0]);

  return [...new Set(all)].slice(-MOST_KEYS).map((term) => {
    const name = names.find((parts) => parts.includes(term));
    const light = !name && !weighty.includes(term) && (LIGHT_TERMS.has(term) || framing.includes(term));
    const at = all.indexOf(term, origin);
    const related = name && name.length > 1 ? [] : relatedWords(term, text);
    return {
      term,
      // A long name is still one thing.
      weight: name ? WEIGHT.name / Math.sqrt(name.length) : WEIGHT[light ? "light" : "word"],
      inName: name !== undefined,
      light,
      noun: nouns.includes(term),
      distance: at < 0 ? origin - all.lastIndexOf(term) : at - origin,
      // One word of the evidence cannot stand for two of the question.
      related: related.filter((word) => !word.terms.every((other) => all.includes(other))),
    };
  });
}
