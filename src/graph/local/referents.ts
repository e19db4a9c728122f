import { valuesOf } from "../../text/reading/answer-kinds.js";
import { analyse } from "../../text/reading/question.js";
import { terms } from "../../text/terms.js";
import { properNames, topicOf } from "./phrases.js";

/** An earlier question, made to stand alone, and the words of its answer. */
export interface Exchange {
  question: string;
  answer: string;
}

const FEMININE = /^(?:she|her)/i;
const NEXT_PRONOUN = /^[^.:]{0,200}[.:] (He|She|His|Her)\b/;

/** Whoever was asked for, or else asked about, most recently. */
export function personIn(earlier: Exchange[], pronoun: string): string | undefined {
  for (const { question, answer } of earlier.toReversed()) {
    const isNew = (name: string): boolean => !question.includes(name);
    const asked = valuesOf("person", question);
    const told = valuesOf("person", answer).filter(isNew);
    const anyName = properNames(answer)
      .map(({ text }) => text)
      .filter(isNew);
    const people = analyse(question).kind === "person" ? [...told, ...asked, ...anyName] : [...asked, ...told];
    const person = people.find((name) => agrees(pronoun, name, answer));
    if (person) return person;
  }
  return undefined;
}

/** Only the text's own pronoun for someone can rule them out: nothing is guessed from a name. */
function agrees(pronoun: string, name: string, text: string): boolean {
  const at = text.lastIndexOf(name);
  const used = at < 0 ? undefined : NEXT_PRONOUN.exec(text.slice(at + name.length))?.[1];
  return !used || FEMININE.test(used) === FEMININE.test(pronoun);
}

/** "Which team owns it?" makes the team the new subject. Any other question keeps its own. */
export function thingIn(exchange: Exchange): string {
  const { question } = exchange;
  const [noun] = /^which\b/i.test(question) ? analyse(question).focus : [];
  return (noun && namedLike(noun, exchange)) || topicOf(question);
}

/** "That office" is the name that was last seen beside the word "office". */
export function namedLike(noun: string, { question, answer }: Exchange): string | undefined {
  const [term = ""] = terms(noun);
  for (const text of [question, answer]) {
    for (const name of properNames(text)) {
      const next = /^ \p{Ll}+/u.exec(text.slice(name.end, name.end + 30))?.[0] ?? "";
      if (terms(name.text).includes(term)) return name.text;
      if (terms(next)[0] === term) return `the ${name.text}${next}`;
    }
  }
  const [name] = properNames(question);
  return name && `${name.text} ${noun}`;
}

export function placeIn({ question, answer }: Exchange): string | undefined {
  const [place] = [...valuesOf("place", question), ...valuesOf("place", answer)];
  return place && `in ${place}`;
}
