import { type Name, names } from "../../text/names.js";
import { analyse } from "../../text/reading/question.js";
import { terms } from "../../text/terms.js";

export interface Phrase {
  text: string;
  start: number;
  end: number;
}

export function properNames(text: string): Name[] {
  return names(text).filter(({ kind }) => kind !== "opener");
}

/** The runs of words that carry a question's meaning: "days" and "annual leave", in "How many days of annual leave?". */
export function contentPhrases(text: string): Phrase[] {
  const weighty = new Set(analyse(text).keys.flatMap((key) => (key.light ? [] : key.term)));
  const found: Phrase[] = [];
  for (const { 0: word, index } of text.matchAll(/[\p{L}\p{N}](?:[\p{L}\p{N}_.'’-]{0,60}[\p{L}\p{N}])?/gu)) {
    if (!terms(word).some((term) => weighty.has(term))) continue;
    const start = found.at(-1)?.end === index - 1 && text[index - 1] === " " ? (found.pop() as Phrase).start : index;
    found.push({ text: text.slice(start, index + word.length), start, end: index + word.length });
  }
  return found;
}

/** What a question is about: the last thing that it names, or else its longest phrase. */
export function topicOf(question: string): string {
  const longest = contentPhrases(question).reduce<Phrase | undefined>(
    (best, phrase) => (best && terms(best.text).length > terms(phrase.text).length ? best : phrase),
    undefined,
  );
  return (properNames(question).at(-1) ?? longest)?.text ?? "";
}
