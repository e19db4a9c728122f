import type { Passage } from "../../contract/passage.js";
import { asMarkdownText } from "../../text/markup.js";
import type { AnswerPiece } from "../reasoner.js";

const HOLDINGS = "(?:documents|docs|files|pages|topics|sources)";
const ASKS = new RegExp(
  `^(?:(?:what|which) ${HOLDINGS} (?:are (?:there|available|indexed|covered)|exist|(?:do|can) you (?:have|know|cover|read|see)(?: about| access to)?)|(?:list|show)(?: me)?(?: all)?(?: the| your)? ${HOLDINGS}|what (?:can i ask(?: you)?(?: about)?|do you know(?: about)?))\\W*$`,
  "i",
);
const MOST_LISTED = 15;

/** Whether a message asks which documents there are, and not what they say. */
export function asksForCatalogue(message: string): boolean {
  return ASKS.test(message.trim());
}

export function* catalogue(entries: Passage[]): Generator<AnswerPiece> {
  yield { text: entries.length > 0 ? "The documents include:\n" : "I could not find any documents." };
  for (const entry of entries.slice(0, MOST_LISTED)) {
    yield { text: `\n- ${asMarkdownText(entry.title || entry.documentId)}` };
    yield { cite: entry };
  }
}
