import type { Message } from "../../contract/chat.js";
import { stripMarkup } from "../../text/markup.js";
import { names } from "../../text/names.js";
import { valuesOf } from "../../text/reading/answer-kinds.js";
import { analyse } from "../../text/reading/question.js";
import { isSmallTalk, withoutPleasantries } from "../../text/small-talk.js";
import { terms } from "../../text/terms.js";
import { substitute } from "./ellipsis.js";
import { contentPhrases, properNames, topicOf } from "./phrases.js";

/** An earlier question, made to stand alone, and what it was told. */
export interface Exchange {
  question: string;
  answer: string;
}

const REMEMBERED_EXCHANGES = 6;
const ANSWER_CHARS = 2000;
const CORRECTION = /^(?:(?:no|sorry|actually),? )?i (?:mean|meant)(?: to (?:ask|say))?(?: about)?[,:]? /i;
const MORE =
  /^(?:(?:can you |please )?(?:tell me|say|explain) more(?: about (?:it|that|this))?|more(?: details?)?|go on|what else|anything else)(?:,? please)?\W*$/i;
const PERSON = /\b(?:he|she|him|his|hers?)\b/i;
const THING =
  /\b(?:its|their|them|they|it(?!(?:'s| is| was)? (?:possible|true|ok|okay|necessary|safer?|better|allowed|mean (?:if|when|to)|takes? to)\b)|(?:that|this|these|those)(?: ones?)?(?=\s*(?:[?.!,]|$)| (?:mean|cost|work|take|happen|apply|include|for)\b)|(?<=^(?:is|was|are|were|does|do|did) )(?:that|this|these|those))\b/;
const DEED = /(?<=\b(?:I|we|you|to) )do (?:that|this|it|so)\b/i;
const PLACE = /(?<!\b(?:is|are|was|were) )\bthere\b(?! (?:is|are|was|were|an?|any)\b)/i;
const DEMONSTRATIVE =
  /(?<=\b(?:of|in|on|for|about|to|at|from|is|was|does|did|are|do) )(?:this|that|these|those) (\p{Ll}{3,20})\b/u;

/** The recent exchanges, oldest first, with each question resolved against those before it. */
export function exchangesOf(history: Message[]): Exchange[] {
  const asked = history.flatMap(({ role, content }, i) => {
    const reply = history[i + 1];
    const answer = reply?.role === "assistant" ? reply.content.slice(0, ANSWER_CHARS) : "";
    return role === "user" && !isSmallTalk(content) ? [{ content, answer }] : [];
  });
  const exchanges: Exchange[] = [];
  for (const { content, answer } of asked.slice(-REMEMBERED_EXCHANGES)) {
    exchanges.push({ question: standAlone(content.slice(0, ANSWER_CHARS), exchanges), answer });
  }
  return exchanges;
}

/** Fills in a message's pronouns and gaps. One with neither is a change of topic, and stays as it is. */
export function standAlone(message: string, earlier: Exchange[]): string {
  const text = withoutPleasantries(message).replace(/\s+/g, " ").trim().replace(CORRECTION, "");
  const last = earlier.at(-1);
  if (!last) return text;
  if (MORE.test(text)) return `Tell me about ${thingIn(last)}`;
  return substitute(text, last.question) ?? resolvePronouns(text.replace(/^(?:and|but|so|also),? /i, ""), earlier);
}

export function resolvePronouns(text: string, earlier: Exchange[]): string {
  const last = earlier.at(-1);
  if (!last) return text;
  if (DEED.test(text))
    return text.replace(DEED, () =>
      contentPhrases(last.question)
        .map((phrase) => phrase.text)
        .join(" "),
    );
  let resolved = replace(text, PERSON, (pronoun) => personIn(earlier, pronoun) ?? thingIn(last));
  resolved = replace(resolved, PLACE, () => placeIn(last));
  if (resolved !== text) return resolved;
  resolved = replace(text, DEMONSTRATIVE, (phrase) => namedLike(phrase.split(" ")[1] ?? "", last));
  return resolved === text
    ? replace(
        text,
        THING,
        (pronoun) =>
          (/^the[ym]|^their/.test(pronoun) && analyse(last.question).kind === "person"
            ? personIn([last], pronoun)
            : undefined) ?? thingIn(last),
      )
    : resolved;
}

/** Only the first is replaced, which is enough for a search, and not one that the message itself explains. */
function replace(text: string, pronoun: RegExp, referent: (found: string) => string | undefined): string {
  const match = pronoun.exec(text);
  if (!match) return text;
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
  const ownSubject = /[.?!] /.test(before) && terms(before).length > 1;
  const explained =
    pronoun === PERSON
      ? valuesOf("person", before).length > 0
      : properNames(before).length > 0 || terms(before).length > 2;
  const name = ownSubject || explained ? undefined : referent(match[0]);
  if (!name || text.toLowerCase().includes(name.toLowerCase())) return text;
  const possessive =
    /^(?:his|hers|its|their)$/i.test(match[0]) ||
    (/^her$/i.test(match[0]) && terms(after.split(" ", 2).join(" ")).length > 0);
  return `${before}${name}${possessive ? "'s" : ""}${after}`;
}

/** Whoever was asked for, or else asked about, most recently. */
function personIn(earlier: Exchange[], pronoun: string): string | undefined {
  const otherSex = /^(?:she|her)/i.test(pronoun)
    ? /\b(?:he|his)\b/i
    : /^h/i.test(pronoun)
      ? /\b(?:she|her)\b/i
      : undefined;
  for (const { question, answer } of earlier.toReversed()) {
    const said = stripMarkup(answer);
    const asked = valuesOf("person", question);
    const told = valuesOf("person", said).filter((name) => !question.includes(name));
    const people = analyse(question).kind === "person" ? [...told, ...asked] : [...asked, ...told];
    const nextPronoun = (name: string): string => {
      const following = said.slice(said.lastIndexOf(name) + name.length);
      return said.includes(name) ? (/^[^.:]{0,200}[.:] (He|She|His|Her)\b/.exec(following)?.[1] ?? "") : "";
    };
    const person = people.find((name) => !otherSex?.test(nextPronoun(name)));
    if (person) return person;
    const [firstName] = analyse(question).kind === "person" ? newNames(question, said) : [];
    if (firstName) return firstName;
  }
  return undefined;
}

/** "Which team owns it?" makes the team the new subject. Any other question keeps its own. */
function thingIn(exchange: Exchange): string {
  const { question } = exchange;
  const [noun] = /^which\b/i.test(question) ? analyse(question).focus : [];
  return (noun && namedLike(noun, exchange)) || topicOf(question);
}

/** "That office" is the name that was last seen beside the word "office". */
function namedLike(noun: string, { question, answer }: Exchange): string | undefined {
  const [term] = terms(noun);
  for (const text of [question, stripMarkup(answer)]) {
    for (const name of names(text).filter(({ kind }) => kind !== "opener")) {
      const next = /^ \p{Ll}+/u.exec(text.slice(name.end, name.end + 30))?.[0] ?? "";
      if (terms(name.text).includes(term ?? "")) return name.text;
      if (terms(next)[0] === term) return `the ${name.text}${next}`;
    }
  }
  const [name] = properNames(question);
  return name && `${name.text} ${noun}`;
}

function placeIn({ question, answer }: Exchange): string | undefined {
  const asked = valuesOf("place", question);
  const told = valuesOf("place", stripMarkup(answer));
  const [place] = [...asked, ...told];
  return place && `in ${place}`;
}

function newNames(question: string, answer: string): string[] {
  return properNames(answer)
    .map(({ text }) => text)
    .filter((name) => !question.includes(name));
}
