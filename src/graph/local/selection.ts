import { sumOf } from "../../common/arithmetic.js";
import type { Passage } from "../../contract/passage.js";
import { routeTo, settles } from "../../text/reading/chains.js";
import { adds, union } from "../../text/reading/matching.js";
import type { Question } from "../../text/reading/question.js";
import type { Reading } from "../../text/reading/read.js";
import { type Statement, statementsOf } from "../../text/reading/statements.js";
import type { Finding } from "./findings.js";

export type Quoted = Statement<Passage>;

/** How likely, beside the best, a further statement must be. One that leaves no doubt needs little company. */
const RUNNER_UP = { besideSettled: 0.5, alsoSettled: 0.35, sameTopic: 0.08, otherwise: 0.2 };
const WORDS = { answer: 95, step: 50, side: 50 };
/** How much less of the question the route to another topic may cover. */
const MOST_SHORTFALL = { settled: 0.1, otherwise: 0.2 };
const LEAST_ONWARD = 0.1;
const STEPS_WITHIN = 6;
const MOST_READINGS = 5;
const OPENING_STATEMENTS = 3;
const NEAR_DUPLICATE = 0.8;

const length = (statements: Quoted[]): number => sumOf(statements, ({ text }) => text.split(" ").length);

export function similarity(a: string[], b: string[]): number {
  const [these, those] = [new Set(a), new Set(b)];
  const shared = [...these].filter((term) => those.has(term)).length;
  return shared / Math.max(1, these.size + those.size - shared);
}

/** The few statements that answer, each after those that lead to it. */
export function select({ question, readings, role }: Finding): Quoted[] {
  const [best] = readings;
  if (!best) return [];
  // An overview is a selection already: the opening sentence of each main section.
  if (question.kind === "overview" && best.statement.source.overview) return statementsOf(best.statement.source);
  const chosen = stepsOf(question, best);
  const add = (statements: Quoted[], room: number): void => {
    const added = statements.filter((statement) => !chosen.some((other) => repeats(statement, other)));
    if (length([...chosen, ...added]) <= room) chosen.push(...added);
  };
  for (const statement of sequel(question, best.statement))
    add([statement], question.kind === "steps" ? Number.POSITIVE_INFINITY : WORDS[role]);

  // The likeliest statement may be only a step on the way, and a chain is quoted to its end.
  const end = readings.find(
    ({ chain }) => chain.worth === best.onward && chain.steps.some((step) => step.statement === best.statement),
  );
  if (end && best.onward > best.chain.worth + LEAST_ONWARD) add(stepsOf(question, end), WORDS[role]);

  if (
    (question.kind === "description" || question.kind === "overview") &&
    chosen.length > 1 &&
    settles(question, best.chain)
  )
    return chosen;
  for (const other of readings.slice(1, MOST_READINGS)) {
    if (deservesPlace(question, other, best)) add(stepsOf(question, other), WORDS[role]);
  }
  return chosen;
}

function deservesPlace(question: Question, other: Reading, best: Reading): boolean {
  const odds = other.chance / best.chance;
  if (other.statement.source.deprecated && !best.statement.source.deprecated) return false;
  const beside = other.statement.topic === best.statement.topic;
  const settled = settles(question, best.chain);
  const shortfall = beside ? 0 : routeTo(question, best).worth - routeTo(question, other).worth;
  if (shortfall > (settled ? MOST_SHORTFALL.settled : MOST_SHORTFALL.otherwise)) return false;
  if (!settled) return odds >= (beside ? RUNNER_UP.sameTopic : RUNNER_UP.otherwise);
  const asGood = settles(question, other.chain) && other.chain.steps.length <= best.chain.steps.length;
  return odds >= (asGood ? RUNNER_UP.alsoSettled : RUNNER_UP.besideSettled);
}

function stepsOf(question: Question, reading: Reading<Passage>): Quoted[] {
  const { steps } = routeTo(question, reading);
  // The sentence before a pronoun may be the very one that says how the step bears on the question.
  const shown = steps.map(({ own, heading }) => union(own, heading)).reduce((all, match) => union(all, match));
  return steps.flatMap(({ statement, stated }) =>
    statement.leansOn && adds(question.keys, stated, shown) ? [statement.leansOn, statement] : statement,
  );
}

function repeats(a: Quoted, b: Quoted): boolean {
  return a === b || (a.source !== b.source && !a.leansOn && similarity(a.terms, b.terms) >= NEAR_DUPLICATE);
}

/** A description runs on past its first sentence, instructions run on to their steps, and a bare "Yes." to its reason. */
function sequel({ kind }: Question, statement: Quoted): Quoted[] {
  const after = statementsOf(statement.source).filter(
    ({ topic, position }) => topic === statement.topic && position > statement.position,
  );
  if (statement.block.kind !== "paragraph" && (kind !== "steps" || statement.position > 0)) return [];
  if (kind === "description" || kind === "overview") return after.slice(0, OPENING_STATEMENTS - 1);
  const steps =
    kind === "steps"
      ? after.slice(0, STEPS_WITHIN).find(({ block }) => block.kind === "code" || /^\s*1\\?[.)] /.test(block.text))
      : undefined;
  if (steps) return after.filter(({ block }) => block === steps.block);
  return statement.terms.length < 3 ? after.slice(0, 1).filter(({ block }) => block === statement.block) : [];
}
