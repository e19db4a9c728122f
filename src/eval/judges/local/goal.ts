import { mean, sum } from "../../../common/arithmetic.js";
import { chanceOf, type Features } from "../../../common/linear-model.js";
import { stripMarkup } from "../../../text/markup.js";
import { isQuantity } from "../../../text/reading/answer-kinds.js";
import { newValues, share, union } from "../../../text/reading/matching.js";
import { analyse, type Question } from "../../../text/reading/question.js";
import { type Reading, read } from "../../../text/reading/read.js";
import { assertedPart } from "../../../text/refusal.js";
import { sentences } from "../../../text/sentences.js";
import { terms } from "../../../text/terms.js";
import type { Sample } from "../../sample.js";
import model from "./goal-weights.json" with { type: "json" };

const KIND_NAMES: Partial<Record<Question["kind"], string>> = {
  date: "date or time",
  duration: "length of time",
  money: "sum of money",
  number: "number",
};
/** The most that an answer with an admitted gap can score. */
const PARTIAL = 0.4;
const MOST_GOALS = 4;
const MOSTLY = 0.7;
const MOST_CONTEXTS = 12;
const ALTERNATIVES = /\p{Lu}[^ ]{0,30},? or (?:the )?["\p{Lu}\d]|\bbetween \p{Lu}/u;

/** The statements of the contexts that the answer quotes or restates. */
function drawnOn(answer: string, question: Question, readings: Reading[]): Reading[] {
  const asked = new Set(question.keys.map((key) => key.term));
  const said = new Set(terms(answer));
  const claims = sentences(answer).map(({ text }) => terms(text).filter((term) => !asked.has(term)));
  const mostly = (some: string[], holds: (term: string) => boolean): boolean =>
    some.length > 0 && some.filter(holds).length >= MOSTLY * some.length;
  const quoted = readings.filter(({ statement }) => mostly(statement.terms, (term) => said.has(term)));
  const restated = claims.flatMap(
    (claim) =>
      [...quoted, ...readings].find(({ statement }) => mostly(claim, (term) => statement.terms.includes(term))) ?? [],
  );
  return [...new Set([...quoted, ...restated])];
}

/** Reads the contexts afresh for the question, then asks how far the answer rests on what that reading favours. */
export function goalFeatures({ question: asked, answer: marked, contexts, outcome }: Sample): Features {
  const question = analyse(asked.trim());
  const { keys, kind } = question;
  // Naming a gap repeats the question, which is not to answer it.
  const asserted =
    outcome === "partial"
      ? sentences(marked)
          .map(({ text }) => assertedPart(text))
          .join(" ")
      : marked;
  const answer = stripMarkup(asserted);
  const readings = read(question, contexts.slice(0, MOST_CONTEXTS));
  const used = drawnOn(answer, question, readings);
  const likely = Math.min(1, sum(used.map(({ chance }) => chance)));
  const said = new Set(terms(answer));
  const echoed = keys.map((key) => Number(said.has(key.term)));
  const stated = used.reduce((match, reading) => union(match, reading.stated), echoed);
  // A search's score is the chance that a passage belongs to the evidence. Without one, the answer's word is taken.
  const scoresOf = (drawn: boolean): number[] =>
    contexts
      .filter((context) => used.some(({ statement }) => statement.source === context) === drawn)
      .map(({ score = Number(drawn) }) => Math.max(0, Math.min(1, score)));
  // The answer to "A or B?" is in the question, so where the contexts hold it says little.
  const choice = Number(ALTERNATIVES.test(asked));
  return {
    likely: likely * (1 - choice),
    nearlyCertain: -Math.log(1.01 - likely) * (1 - choice),
    covered: used.length > 0 ? share(keys, stated.map(Math.ceil)) : 0,
    kindAbsent: Number(isQuantity(kind) && !choice && newValues(question, answer).length === 0),
    relied: Math.min(2, sum(scoresOf(true))),
    passedOver: Math.max(0, ...scoresOf(false)),
    nested: Number(question.nested && !choice),
    choice,
    choiceNamed: choice * share(keys, echoed, (key) => Number(key.inName)),
  };
}

/** The chance that the answer is right, judged with no reference, and the goal that it was judged against. */
export function estimateGoal(sample: Sample): { value: number; reason: string } {
  const { question, subQuestions = [], outcome } = sample;
  const goal = `Goal: to learn “${question.slice(0, 300).toWellFormed()}”.`;
  if (outcome === "abstained") return { value: 0, reason: `${goal} No answer was given.` };

  // Several questions in one message are as many goals. The steps of a chain are not.
  const several =
    subQuestions.length > 1 && question.includes(" and ") && subQuestions.every((text) => text.endsWith("?"));
  const parts = (several ? subQuestions.slice(0, MOST_GOALS) : [question]).map((text) => ({
    text,
    features: goalFeatures({ ...sample, question: text }),
  }));
  const chance = mean(parts.map(({ features }) => chanceOf(model, features))) ?? 0;
  const covered = mean(parts.map(({ features }) => features.covered ?? 0)) ?? 0;
  const remarks = [
    `The evidence that the answer draws on covers ${Math.round(100 * covered)}% of the question.`,
    ...parts.flatMap(({ text, features }) =>
      features.kindAbsent ? `It gives no ${KIND_NAMES[analyse(text).kind]}, though one was asked for.` : [],
    ),
    ...(outcome === "partial" ? ["Part of the question went unanswered."] : []),
  ];
  return { value: outcome === "partial" ? Math.min(chance, PARTIAL) : chance, reason: [goal, ...remarks].join(" ") };
}
