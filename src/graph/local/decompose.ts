import type { AnswerKind } from "../../text/reading/answer-kinds.js";
import { analyse, type Question } from "../../text/reading/question.js";
import { sentences } from "../../text/sentences.js";
import { terms } from "../../text/terms.js";
import { resolvePronouns } from "./follow-up.js";
import { innerSteps } from "./nesting.js";
import { contentPhrases } from "./phrases.js";

/** One thing that a message asks. */
export interface Part {
  question: Question;
  /** What must be found on the way, innermost first. */
  steps: Question[];
  /** Where it asks the same of two things: each one's name, and the question about it alone. */
  sides: { name: string; question: Question }[];
}

const MOST_PARTS = 4;
const ASKS = /^(?:wh(?:at|o|om|ose|en|ere|ich|y)|how|is|are|was|were|do|does|did|can|could|should|will)\b/i;
const NEXT_QUESTION =
  /,? (?:and|also|and also|plus) (?=(?:what|when|where|why|how|who|which)(?:'s)?\b|(?:is|are|do|does|can) (?:i|we|it|they|he|she|there|the)\b)|; /i;

const WORD = "[\\p{Lu}\\d][\\p{L}\\d'’.&!:-]{0,30}";
const TITLE = `${WORD}(?:(?: (?:of|the|in|on|a|an|to|for|de|del|la|van|von|&)){0,2} ${WORD}){0,9}(?: \\([^()]{1,50}\\))?`;
const NAMED_PAIR = new RegExp(
  `(?<=[ ,:"])(${TITLE})"?(?: \\p{Ll}{3,12})?,? (?:or|and|vs\\.?|versus|\\p{Ll}{2,12}(?: \\p{Ll}{2,12})? than|(?:in |from |of )?the same (?:\\p{Ll}{2,12} ){1,2}as|compared (?:to|with)) (?:the )?"?(${TITLE})`,
  "du",
);
const PLAIN_PAIR =
  /\b(?:differences? between|compare) (?:the |an? )?(.{2,60}?) (?:and|with|to) (?:the |an? )?([^?.,]{2,60})/di;

/** What a comparison turns on, and a word that evidence of it tends to hold. */
const MEASURES: [RegExp, AnswerKind, string][] = [
  [/\b(?:older|younger|oldest|youngest)\b/i, "date", "born"],
  [/\blived? longer\b/i, "date", ""],
  [/\b(?:first|earlier|earliest|later|latest|last|newer|recent(?:ly)?|before|after|sooner)\b/i, "date", ""],
  [/\b(?:nationality|same country)\b/i, "nationality", ""],
  [/\b(?:cheaper|expensive)\b/i, "money", "cost"],
  [/\b(?:more|most|fewer|less|larger|bigger|smaller|higher|lower|longer|shorter|taller|greater)\b/i, "number", ""],
];
const COMPARING =
  /\b(?:older|younger|oldest|youngest|first|earlier|earliest|later|latest|newer|recent(?:ly)?|sooner|cheaper|fewer|less|larger|bigger|smaller|higher|lower|longer|shorter|greater|differ(?:s|ent|ences?)?|compared?|common|share[ds]?)\b/gi;

export function decompose(text: string, background = ""): Part[] {
  const asked: string[] = [];
  for (const clause of clausesOf(text)) {
    asked.push(
      resolvePronouns(
        clause,
        asked.map((question) => ({ question, answer: "" })),
      ),
    );
  }
  return asked.map((clause) => {
    const question = analyse(clause, { background });
    const sides = sidesOf(question);
    return { question, sides, steps: sides.length > 0 ? [] : innerSteps(clause).map((step) => analyse(step)) };
  });
}

/** Sentences that ask nothing are background, and stay with the question beside them. */
function clausesOf(text: string): string[] {
  const all = sentences(text).map((sentence) => sentence.text);
  const separate =
    all.length > 1 && all.every((sentence) => sentence.endsWith("?") && ASKS.test(sentence.replace(/^and /i, "")));
  const clauses = (separate ? all : [text]).flatMap((sentence) => {
    const pieces = ASKS.test(sentence) ? sentence.split(NEXT_QUESTION) : [sentence];
    return pieces.every((piece) => terms(piece).length > 0) ? pieces : [sentence];
  });
  if (clauses.length === 1 || clauses.length > MOST_PARTS) return [text];
  return clauses.map((clause) => clause.replace(/^and /i, "").replace(/[?.]*$/, "?"));
}

function sidesOf({ text, kind }: Question): Part["sides"] {
  const pair = text.length > 400 ? undefined : (NAMED_PAIR.exec(text) ?? PLAIN_PAIR.exec(text));
  const [first, second] = [pair?.indices?.[1], pair?.indices?.[2]];
  if (!pair || !first || !second) return [];
  const rest = `${text.slice(0, first[0])}, ${text.slice(first[1], second[0])}, ${text.slice(second[1])}`;
  const [, measure, word = ""] = MEASURES.find(([cue]) => cue.test(rest)) ?? [];
  const aspect = [...contentPhrases(rest.replace(COMPARING, ",")).map((phrase) => phrase.text), word].join(" ").trim();
  const sideKind = measure ?? (aspect ? (kind === "person" || kind === "yes_no" ? "thing" : kind) : "description");
  return [first, second].map(([start, end]) => {
    const name = text.slice(start, end).replace(/[.:]$/, "");
    return { name, question: analyse(aspect ? `${name}: ${aspect}` : name, { kind: sideKind, name }) };
  });
}
