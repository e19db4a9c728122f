import type { Passage } from "../../contract/passage.js";
import type { TermStatistics } from "../../retrieval/types.js";
import type { Question } from "../../text/reading/question.js";
import { type Reading, read } from "../../text/reading/read.js";
import { terms } from "../../text/terms.js";
import type { Part } from "./decompose.js";
import { isSufficient } from "./sufficiency.js";

/** What the evidence says to one sub-question. */
export interface Finding {
  question: Question;
  /** Likeliest first. */
  readings: Reading<Passage>[];
  sufficient: boolean;
  /** A step on the way to a later finding, or one side of a comparison. */
  role: "answer" | "step" | "side";
}

/** One for each of the part's sub-questions, in order. */
export function findingsOf(part: Part, passages: Passage[], statistics: TermStatistics, strict = false): Finding[] {
  const find = (question: Question, role: Finding["role"]): Finding => {
    const readings = read(question, passages);
    return { question, role, readings, sufficient: isSufficient(question, readings, statistics, strict) };
  };
  const whole = find(part.question, "answer");
  if (part.sides.length === 0) {
    return [
      ...part.steps.map((step) => (whole.sufficient ? { ...whole, role: "step" as const } : find(step, "step"))),
      whole,
    ];
  }
  // "Who wrote Romeo and Juliet?" only looks like two questions.
  const [best] = whole.readings;
  const together =
    best &&
    part.sides.every(({ name }) =>
      terms(name).every((term) => best.statement.terms.includes(term) || best.statement.topic.terms.has(term)),
    );
  if (together && whole.sufficient) return part.sides.map(() => whole);
  const sides = part.sides.map(({ question }) => find(question, "side"));
  return sides.some((side) => side.sufficient) || !whole.sufficient ? sides : part.sides.map(() => whole);
}
