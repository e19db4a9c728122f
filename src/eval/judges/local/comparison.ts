import type { Sample, SampleContext } from "../../sample.js";
import { abstains } from "../abstention.js";
import type { Comparison, NotApplicable, Rating, Statement } from "../judge.js";
import { checkClaim } from "./faithfulness/check.js";
import { extractClaims } from "./faithfulness/claims.js";
import { coverage, passageTerms, termSet } from "./overlap.js";

/** Up to this many terms make a phrase, such as a name or a date, which is there whole or not at all. */
const PHRASE_TERMS = 3;
const YES_OR_NO = /^\W{0,3}(yes|no)(?:[,.!:;]|\W{0,3}$)/i;

/** Whether a text says what the statement says. It need not repeat the words of the question. */
function says(source: SampleContext, statement: string, asked: Set<string>): boolean {
  const claimed = termSet(statement);
  if (claimed.size === 0)
    return source.text.toLowerCase().split(/\W+/).includes(statement.toLowerCase().replace(/\W+/g, ""));
  const found = passageTerms(source);
  if (claimed.size <= PHRASE_TERMS && coverage(claimed, found) === 1 && !/[.!。]$/.test(statement)) return true;
  const news = new Set([...claimed].filter((term) => !asked.has(term)));
  const told = coverage(news.size > 0 ? news : claimed, found);
  if (told < 0.5 || [...news].some((term) => /\d/.test(term) && !found.has(term))) return false;
  const { verdict } = checkClaim(statement, [source]);
  return verdict === "supported" || (verdict === "unsupported" && told === 1);
}

function statementsOf(text: string): string[] {
  const claims = extractClaims(text).map(({ statement }) => statement);
  return claims.length > 0 ? claims : [text.trim()];
}

function conveyed(statements: Statement[]): number {
  return statements.filter(({ shared }) => shared).length / statements.length;
}

export function compareWithReference(sample: Sample): Comparison {
  const asked = termSet(sample.question);
  const weigh = (statements: string[], other: string): Statement[] =>
    statements.map((text) => ({
      text,
      shared: says({ text: other }, text, asked),
      contexts: sample.contexts.flatMap((passage, index) => (says(passage, text, asked) ? [index] : [])),
    }));

  const answer = abstains(sample) ? "" : sample.answer;
  const closest = (sample.references ?? [])
    .map((text) => ({ text, statements: weigh(statementsOf(text), answer) }))
    .reduce((best, next) => (conveyed(next.statements) > conveyed(best.statements) ? next : best));
  return {
    answer: weigh(answer ? statementsOf(answer) : [], closest.text),
    reference: closest.statements,
    entities: [],
  };
}

export function goalAgainstReference(sample: Sample, { reference }: Comparison): Rating | NotApplicable {
  const goal = "Goal: to give the reference answer.";
  if (abstains(sample)) return { value: 0, reason: `${goal} No answer was given.` };
  const [expected, given] = [reference[0]?.text ?? "", sample.answer].map((text) =>
    YES_OR_NO.exec(text)?.[1]?.toLowerCase(),
  );
  if (expected && given) {
    return { value: Number(expected === given), reason: `${goal} It is ${expected}, and the answer says ${given}.` };
  }
  if (expected && reference.length === 1 && termSet(reference[0]?.text).size <= 1) {
    return {
      notApplicable: "The reference is a yes or a no, and only a model judge can tell which the answer implies.",
    };
  }
  const made = reference.filter(({ shared }) => shared).length;
  return { value: conveyed(reference), reason: `${goal} The answer makes ${made} of its ${reference.length} points.` };
}
