import type { Message } from "../../contract/chat.js";
import { stripMarkup } from "../../text/markup.js";
import { valuesOf } from "../../text/reading/answer-kinds.js";
import { isSmallTalk, withoutPleasantries } from "../../text/small-talk.js";
import { singleSpaced } from "../../text/spacing.js";
import { terms } from "../../text/terms.js";
import { substitute } from "./ellipsis.js";
import { contentPhrases, properNames } from "./phrases.js";
import { type Exchange, namedLike, personIn, placeIn, thingIn } from "./referents.js";

type Referent = (pronoun: string) => string | undefined;

const REMEMBERED_EXCHANGES = 6;
const REMEMBERED_CHARS = 2000;
const CORRECTION = /^(?:(?:no|sorry|actually),? )?i (?:mean|meant)(?: to (?:ask|say))?(?: about)?[,:]? /i;
const MORE =
  /^(?:(?:can you |please )?(?:tell me|say|explain) more(?: about (?:it|that|this))?|more(?: details?)?|go on|what else|anything else)(?:,? please)?\W*$/i;
const PERSON = /\b(?:he|she|him|his|hers?)\b/i;
const THING =
  /\b(?:its|their|them|they|it(?!(?:'s| is| was)? (?:possible|true|ok|okay|necessary|safer?|better|allowed|mean (?:if|when|to)|takes? to)\b)|(?:that|this|these|those)(?: ones?)?(?=\s*(?:[?.!,]|$)| (?:mean|cost|work|take|happen|apply|include|for)\b)|(?<=^(?:is|was|are|were|does|do|did) )(?:that|this|these|those))\b/;
const DEED = /(?<=\b(?:I|we|you|to) )do (?:that|this|it|so)\b/i;
const ONE = /(?<=\b(?:I|we|you|to) \p{Ll}{2,20} )(?:one|another)\b(?! (?:of|\p{Ll}{4}))/u;
const PLACE = /(?<!\b(?:is|are|was|were) )\bthere\b(?! (?:is|are|was|were|an?|any)\b)/i;
const DEMONSTRATIVE =
  /(?<=\b(?:of|in|on|for|about|to|at|from|is|was|does|did|are|do) )(?:this|that|these|those) (\p{Ll}{3,20})\b/u;

/** The recent exchanges, oldest first, with each question resolved against those before it. */
export function exchangesOf(history: Message[]): Exchange[] {
  const asked = history.flatMap(({ role, content }, i) => {
    const reply = history[i + 1];
    const answer = reply?.role === "assistant" ? reply.content : "";
    return role === "user" && !isSmallTalk(content) ? [{ content, answer }] : [];
  });
  const exchanges: Exchange[] = [];
  for (const { content, answer } of asked.slice(-REMEMBERED_EXCHANGES)) {
    exchanges.push({
      question: standAlone(content.slice(0, REMEMBERED_CHARS), exchanges),
      answer: stripMarkup(answer.slice(0, REMEMBERED_CHARS)),
    });
  }
  return exchanges;
}

/** Fills in a message's pronouns and gaps. One with neither is a change of topic, and stays as it is. */
export function standAlone(message: string, earlier: Exchange[]): string {
  const text = singleSpaced(withoutPleasantries(message)).replace(CORRECTION, "");
  const last = earlier.at(-1);
  if (!last) return text;
  if (MORE.test(text)) return `Tell me about ${thingIn(last)}`;
  return substitute(text, last.question) ?? resolvePronouns(text.replace(/^(?:and|but|so|also),? /i, ""), earlier);
}

export function resolvePronouns(text: string, earlier: Exchange[]): string {
  const last = earlier.at(-1);
  if (!last) return text;
  const referents: [RegExp, Referent][] = [
    [
      DEED,
      () =>
        contentPhrases(last.question)
          .map((phrase) => phrase.text)
          .join(" "),
    ],
    [PERSON, (pronoun) => personIn(earlier, pronoun) ?? thingIn(last)],
    [PLACE, () => placeIn(last)],
    [DEMONSTRATIVE, (phrase) => namedLike(phrase.split(" ")[1] ?? "", last)],
    [ONE, () => `a ${thingIn(last)}`],
    [THING, () => thingIn(last)],
  ];
  const attempts = referents.map(([pronoun, referent]) => replace(text, pronoun, referent));
  return attempts.find((attempt) => attempt !== text) ?? text;
}

/** Only the first is replaced, which is enough for a search, and not one that the message itself explains. */
function replace(text: string, pronoun: RegExp, referent: Referent): string {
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
