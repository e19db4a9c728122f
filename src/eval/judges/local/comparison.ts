import { names } from "../../../text/names.js";
import type { Sample, SampleContext } from "../../sample.js";
import { abstains } from "../abstention.js";
import type { Comparison, NotApplicable, Rating, Statement } from "../judge.js";
import { checkClaim } from "./faithfulness/check.js";
import { extractClaims } from "./faithfulness/claims.js";
import { coverage, holdsPhrase, passageTerms, termSet } from "./overlap.js";

/** Up to this many terms make a phrase, such as a name or a date, which is there whole or not at all. */
const PHRASE_TERMS = 3;
const YES_OR_NO = /^\W{0,3}(yes|no)(?:[,.!:;]|\W{0,3}$)/i;

function isPhrase(statement: string): boolean {
  return termSet(statement).size <= PHRASE_TERMS && statement.split(/\s+/).length <= PHRASE_TERMS + 1;
}

/** Whether a text says what the statement says. It need not repeat the words of the question. */
function says(source: SampleContext, statement: string, asked: Set<string>): boolean {
  const claimed = termSet(statement);
  const found = passageTerms(source);
  // "The Who" and "No" are all stop words.
  if (claimed.size === 0) return holdsPhrase(source.text, statement.replace(/[.!]$/, ""));
  const news = new Set([...claimed].filter((term) => !asked.has(term)));
  const told = coverage(news.size > 0 ? news : claimed, found);
  if (isPhrase(statement)) return told === 1;
  if (told < 0.5 || [...news].some((term) => /\d/.test(term) && !found.has(term))) return false;
  const { verdict } = checkClaim(statement, [source]);
  return verdict === "supported" || (verdict === "unsupported" && told === 1);
}

function statementsOf(text: string): string[] {
  const claims = extractClaims(text).map(({ statement }) => statement);
  return claims.length > 0 ? claims : [text.trim()];
}

function entitiesIn(text: string): string[] {
  // A sentence's first word is a name only where it is the whole reference, or nearly.
  const named = names(text).filter(({ kind }) => kind !== "opener" || termSet(text).size === 1);
  return [...named.map((name) => name.text), ...(text.match(/(?<![\p{L}\d_.-])\d+(?:[.,]\d+)*/gu) ?? [])];
}

function conveyed(statements: Statement[]): number {
  return statements.filter(({ shared }) => shared).length / statements.length;
}

export function compareWithReference(sample: Sample): Comparison {
  const asked = termSet(sample.question);
  const weigh = (text: string, shared: boolean): Statement => ({
    text,
    shared,
    contexts: sample.contexts.flatMap((passage, index) => (says(passage, text, asked) ? [index] : [])),
  });

  const answer = abstains(sample) ? "" : sample.answer.trim();
  const { reference, points } = (sample.references ?? [])
    .map((reference) => ({
      reference,
      points: statementsOf(reference).map((point) => weigh(point, says({ text: answer }, point, asked))),
    }))
    .reduce((best, next) => (conveyed(next.points) > conveyed(best.points) ? next : best));
  // A sentence is not split into claims here, so one that makes a point of the reference counts whole.
  const inReference = (text: string): boolean =>
    says({ text: reference }, text, asked) || points.some((point) => says({ text }, point.text, asked));
  return {
    answer: (answer ? statementsOf(answer) : []).map((claim) => weigh(claim, inReference(claim))),
    reference: points,
    entities: entitiesIn(reference),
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
