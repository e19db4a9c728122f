import { terms } from "../../text/terms.js";
import type { Conversation, Plan, SubQuestion } from "../reasoner.js";
import { decompose, type Part } from "./decompose.js";
import { exchangesOf, standAlone } from "./follow-up.js";
import { contentPhrases } from "./phrases.js";

/** What a message asks, once it is read in its conversation. */
export interface Inquiry {
  question: string;
  parts: Part[];
  /** Words of the conversation that the question may take for granted. They break ties, and are never required. */
  background: string;
  /** The terms of the last few exchanges. */
  discussed: ReadonlySet<string>;
}

const BACKGROUND_PHRASES = 4;
const EXCHANGES_DISCUSSED = 3;

export function inquire({ message, history }: Pick<Conversation, "message" | "history">): Inquiry {
  const earlier = exchangesOf(history);
  const question = standAlone(message, earlier);
  const own = new Set(terms(question));
  const background = contentPhrases(earlier.at(-1)?.question ?? "")
    .map((phrase) => phrase.text)
    .filter((phrase) => terms(phrase).some((term) => !own.has(term)))
    .slice(-BACKGROUND_PHRASES)
    .join(" ");
  const discussed = new Set(
    earlier.slice(-EXCHANGES_DISCUSSED).flatMap((one) => terms(`${one.question} ${one.answer}`)),
  );
  // A question that was filled in has already taken what it needs from the conversation.
  const asTyped = question === standAlone(message, []);
  return { question, parts: decompose(question, asTyped ? background : ""), background, discussed };
}

/** Every term that the documents might use for what is asked. */
export function termsOf({ parts }: Inquiry): string[] {
  const keys = parts
    .flatMap(({ question, sides }) => [question, ...sides.map((side) => side.question)])
    .flatMap((question) => question.keys);
  return [...new Set(keys.flatMap((key) => [key.term, ...key.related.flatMap((word) => word.terms)]))];
}

/** Each side of a comparison stands alone. Each step of a chain waits for the one before. */
export function subQuestionsOf({ parts }: Inquiry): Plan["subQuestions"] {
  const all: SubQuestion[] = [];
  for (const { question, steps, sides } of parts) {
    if (sides.length > 0) all.push(...sides.map((side) => ({ text: side.question.text, dependsOn: [] })));
    else
      for (const [i, { text }] of [...steps, question].entries())
        all.push({ text, dependsOn: i > 0 ? [all.length - 1] : [] });
  }
  return all;
}
