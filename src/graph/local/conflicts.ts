import { valuesOf } from "../../text/reading/answer-kinds.js";
import { share } from "../../text/reading/matching.js";
import { terms } from "../../text/terms.js";
import type { Finding } from "./findings.js";
import { type Quoted, similarity } from "./selection.js";

const SAME_CLAIM = 0.6;
const CONSIDERED = 12;
const NEGATION = /\b(?:not|no|never|cannot)\b|n['’]t\b/i;

/** A statement in another document that says what the best one says, of the same subject, with another value. */
export function rivalOf({ question, readings }: Finding): Quoted | undefined {
  const [best, ...others] = readings.slice(0, CONSIDERED);
  if (!best) return undefined;
  const asksForName = question.kind === "person" || question.kind === "place";
  const claimOf = ({ text, terms: all }: Quoted): { values: string[]; frame: string[]; denied: boolean } => {
    const found = asksForName
      ? valuesOf(question.kind, text)
      : [...valuesOf("number", text), ...valuesOf("date", text)];
    const values = found.flatMap(terms);
    return { values, frame: all.filter((term) => !values.includes(term)), denied: NEGATION.test(text) };
  };
  const ours = claimOf(best.statement);
  const covered = share(question.keys, best.inContext);

  return others.find(({ statement, inContext }) => {
    if (statement.source.documentId === best.statement.source.documentId) return false;
    if (statement.leansOn || share(question.keys, inContext) < covered - 0.1) return false;
    const [subject, ourSubject] = [statement.topic.subject, best.statement.topic.subject];
    if (subject && ourSubject && subject.join() !== ourSubject.join()) return false;
    const theirs = claimOf(statement);
    const eachHasItsOwn =
      ours.values.some((value) => !theirs.values.includes(value)) &&
      theirs.values.some((value) => !ours.values.includes(value));
    const otherSubject = statement.names.some(
      ({ terms: name }) =>
        name.length > 1 && name.some((term) => theirs.frame.includes(term) && !ours.frame.includes(term)),
    );
    return (
      (eachHasItsOwn || ours.denied !== theirs.denied) &&
      !otherSubject &&
      similarity(ours.frame, theirs.frame) >= SAME_CLAIM
    );
  })?.statement;
}
