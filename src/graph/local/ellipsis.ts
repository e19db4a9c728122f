import { terms } from "../../text/terms.js";
import { contentPhrases, type Phrase, properNames } from "./phrases.js";

const FRAGMENT =
  /^(?:(?:and |but )?(?:what|how) about|and|same for) (?!(?:wh(?:at|o|en|ere|ich|y)|how|is|are|do|does|did|can|if)\b)(.{1,80}?)[?.!]*$/i;
const BARE_QUESTION = /^(?:and )?(why|when|where|who|since when|how (?:much|many|long|often))\W*$/i;
const OPENING = /^(?:wh(?:at|o|en|ere|ich|y)|how(?: much| many| long| often)?)\b/i;
const PRONOUN = /\b(?:he|she|him|his|her|it|its|they|them|their|that|this)\b/i;

/** Puts a fragment, as in "What about Lisbon?", in the place of its like in the previous question. */
export function substitute(message: string, previous: string): string | undefined {
  const asking = BARE_QUESTION.exec(message)?.[1];
  if (asking) return `${asking}${previous.replace(OPENING, "").replace(/^(?! )/, " ")}`;

  const fragment = FRAGMENT.exec(message)?.[1];
  if (!fragment) return undefined;
  if (PRONOUN.test(fragment)) return undefined;
  const bare = fragment.replace(/^(?:(?:in|for|at|on|of|with|to) )?(?:the |an? )?/i, "");
  const replaced = counterpart(bare, previous);
  if (replaced) return previous.slice(0, replaced.start) + bare + previous.slice(replaced.end);
  // A new aspect of the same subject, or else a new subject.
  const subject = properNames(previous).at(-1)?.text;
  return subject ? `What about ${fragment} of ${subject}?` : `What about ${fragment}?`;
}

function counterpart(fragment: string, previous: string): Phrase | undefined {
  const own = terms(fragment);
  const sharesTerm = ({ text }: Phrase): boolean => terms(text).some((term) => own.includes(term));
  const named = properNames(previous);
  if (/^\p{Lu}/u.test(fragment) && named.length > 0) {
    const name = named.find(sharesTerm) ?? (named.at(-1) as Phrase);
    const next = /^ \p{Ll}+/u.exec(previous.slice(name.end))?.[0] ?? "";
    return sharesTerm({ ...name, text: next }) ? { ...name, end: name.end + next.length } : name;
  }
  const number = /^\d[\d.,]*$/.test(fragment) ? /\d(?:[\d.,]*\d)?/.exec(previous) : undefined;
  if (number) return { text: number[0], start: number.index, end: number.index + number[0].length };
  return contentPhrases(previous).find(sharesTerm);
}
