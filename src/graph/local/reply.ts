import { asMarkdownText } from "../../text/markup.js";
import { adds } from "../../text/reading/matching.js";
import type { SmallTalk } from "../../text/small-talk.js";
import type { AnswerPiece } from "../reasoner.js";
import { rivalOf } from "./conflicts.js";
import type { Finding } from "./findings.js";
import { placeOf, quote } from "./quoting.js";
import type { Quoted } from "./selection.js";
import type { Study } from "./study.js";

const MOST_TOPICS = 3;
const LONGEST_ECHO = 200;

export const PLEASANTRIES: Record<SmallTalk, string> = {
  greeting: "Hello! Ask me a question about the documents, and I will quote what they say.",
  help: "I answer questions by quoting the documents, with a source for each quotation. To see what I can read, ask “What documents are there?”",
  thanks: "You're welcome.",
  farewell: "Goodbye!",
  acknowledgement: "What would you like to know?",
};

/** The quotations, then any source that differs, then what could not be found. */
export function* reply({ findings, quoted }: Pick<Study, "findings" | "quoted">): Generator<AnswerPiece> {
  const paragraphs: Iterable<AnswerPiece>[] = [];
  const say = (text: string): unknown => paragraphs.push([{ text }]);
  const outdated = (statement: Quoted): boolean => statement.source.deprecated === true;

  const answers = findings.filter(({ role }) => role !== "step");
  const rivals = new Set(
    answers.flatMap((finding) => (finding.sufficient && finding.role === "answer" && rivalOf(finding)) || []),
  );
  const current = quoted.filter((statement) => !rivals.has(statement) && !outdated(statement));
  const stale = quoted.filter((statement) => !rivals.has(statement) && outdated(statement));
  if (current.length > 0) paragraphs.push(quote(current, rivals.size > 0));
  if (stale.length > 0) {
    say("This comes from a source marked as outdated:");
    paragraphs.push(quote(stale, true));
  }
  for (const rival of rivals) {
    say(outdated(rival) ? "An outdated source differs:" : "Another source differs:");
    paragraphs.push(quote([rival], true));
  }

  const gaps = answers.filter(({ sufficient }) => !sufficient);
  if (gaps.length > 0) say(`I could not find an answer to ${gaps.map(echo).join(" or ")} in the documents.`);
  const nearby = quoted.length === 0 ? nearbyTopics(gaps) : [];
  if (nearby.length > 0) say(`Nearby topics: ${nearby.map(asMarkdownText).join("; ")}.`);

  for (const [i, paragraph] of paragraphs.entries()) {
    if (i > 0) yield { text: "\n\n" };
    yield* paragraph;
  }
}

/** They come from the turn's own searches, so they lie within the caller's scope. */
function nearbyTopics(gaps: Finding[]): string[] {
  const places = gaps.flatMap(({ question, readings }) =>
    readings
      .filter(({ statement, stated }) => !statement.source.deprecated && adds(question.keys, stated, []))
      .map(({ statement }) => placeOf(statement)),
  );
  return [...new Set(places)].filter(Boolean).slice(0, MOST_TOPICS);
}

function echo({ question: { text } }: Finding): string {
  const short = text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO).toWellFormed()}…` : text;
  return `“${asMarkdownText(short.replace(/[?.!]{1,9}$/, ""))}”`;
}
