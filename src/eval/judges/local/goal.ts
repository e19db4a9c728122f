import { stripMarkup } from "../../../text/markup.js";
import { isQuantity } from "../../../text/reading/answer-kinds.js";
import { routeTo, settles } from "../../../text/reading/chains.js";
import { newValues, share } from "../../../text/reading/matching.js";
import { analyse, type Question } from "../../../text/reading/question.js";
import { type Reading, read } from "../../../text/reading/read.js";
import type { Source } from "../../../text/reading/statements.js";
import { chanceOf, type Features } from "../../../text/reading/weigh.js";
import { sentences } from "../../../text/sentences.js";
import { terms } from "../../../text/terms.js";
import type { Sample } from "../../sample.js";
import model from "./goal-weights.json" with { type: "json" };

const KIND_NAMES: Partial<Record<Question["kind"], string>> = {
  date: "date or time",
  duration: "length of time",
  money: "sum of money",
  number: "number",
  person: "person",
  place: "place",
  nationality: "nationality",
};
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
export function goalFeatures(sample: Sample): Features {
  const question = analyse(sample.question.trim());
  const answer = stripMarkup(sample.answer);
  const readings = read(question, sample.contexts.slice(0, MOST_CONTEXTS));
  const used = drawnOn(answer, question, readings);
  const said = new Set(terms(answer));
  const likely = Math.min(
    1,
    used.reduce((sum, { chance }) => sum + chance, 0),
  );
  const shareUsed = (sources: Source[]): number => {
    const among = ({ statement }: Reading): boolean => sources.includes(statement.source);
    return used.filter(among).length / Math.max(1, readings.filter(among).length);
  };
  const choice = Number(ALTERNATIVES.test(question.text));
  const specific = question.kind in KIND_NAMES && !choice;
  const holdsKind = newValues(question, answer).length > 0;
  const named = share(
    question.keys,
    question.keys.map((key) => Number(said.has(key.term))),
    (key) => Number(key.inName),
  );
  return {
    likely: likely * (1 - choice),
    nearlyCertain: -Math.log(1.01 - likely) * (1 - choice),
    covered: Math.max(0, ...used.map((reading) => routeTo(question, reading).worth)),
    echoed: share(
      question.keys,
      question.keys.map((key) => Number(said.has(key.term))),
    ),
    settled: Number(used.some(({ chain }) => settles(question, chain))),
    kindHeld: Number(specific && holdsKind),
    kindAbsent: Number(specific && !holdsKind),
    quantity: Number(isQuantity(question.kind) && holdsKind && !choice),
    focusHeld: Number(
      question.focus.length > 0 && used.some(({ statement }) => statement.terms.includes(question.focus.at(-1) ?? "")),
    ),
    nextBest: (1 - choice) * (readings.find((reading) => !used.includes(reading))?.chance ?? 0),
    leading: (1 - choice) * shareUsed(sample.contexts.slice(0, 2)),
    astray: shareUsed(sample.contexts.slice(2)) > 0 ? 1 : 0,
    choice,
    choiceNamed: choice * named,
    keys: Math.log1p(question.keys.length),
  };
}

/** The chance that the answer is right, judged with no reference, and the goal that it was judged against. */
export function estimateGoal(sample: Sample): { value: number; reason: string } {
  const question = sample.question.trim();
  const goal = `Goal: to learn “${question.slice(0, 300).toWellFormed()}”.`;
  if (sample.outcome === "abstained") return { value: 0, reason: `${goal} No answer was given.` };

  const features = goalFeatures(sample);
  const { covered = 0, kindAbsent, kindHeld } = features;
  const kind = KIND_NAMES[analyse(question).kind];
  const partial = sample.outcome === "partial";
  const remarks = [
    covered > 0
      ? `The evidence that the answer draws on covers ${Math.round(100 * covered)}% of the question.`
      : "The answer draws on no passage that bears on the question.",
    kindHeld ? `It gives a ${kind}, as asked.` : "",
    kindAbsent ? `It gives no ${kind}, though one was asked for.` : "",
    partial ? "Part of the question went unanswered." : "",
  ];
  return {
    value: chanceOf(model, features) * (partial ? 0.5 : 1),
    reason: [goal, ...remarks].filter(Boolean).join(" "),
  };
}
