import { terms } from "../terms.js";
import { valuesOf } from "./answer-kinds.js";
import type { Key } from "./keys.js";
import type { Question } from "./question.js";
import { alike } from "./related-words.js";
import type { Source, Statement } from "./statements.js";

/** How well some text holds each key of a question, from 0 to 1. */
export type Match = number[];

/** A statement, set against a question. */
export interface Matched<S extends Source = Source> {
  statement: Statement<S>;
  /** In its own words. */
  own: Match;
  /** In its title and headings. */
  heading: Match;
  /** In either, or in the statement that it leans on. */
  stated: Match;
  /** As stated, or, for less, in the text around it. */
  inContext: Match;
  /** Its values of the kind asked for, but for those that the question gives. */
  values: string[];
  /** For the opening of a page or section: the share of its heading that the question asks about. */
  opensTopic: number;
}

const CREDIT = { alike: 0.8, leansOn: 0.75, related: 0.7, nearby: 0.35 };
/** The very word is a gain on a related one, but not on another form of itself. */
const LEAST_GAIN = 0.29;

export function matchAll<S extends Source>(question: Question, statements: Statement<S>[]): Matched<S>[] {
  const { keys } = question;
  const topics = [...new Set(statements.map((statement) => statement.topic))];
  const vocabulary = [...new Set(topics.flatMap((topic) => [...topic.terms, ...topic.vocabulary]))];
  const variants = keys.map((key) => vocabulary.filter((term) => alike(term, key.term)));
  const match = (held: ReadonlySet<string>, inOrder?: string[]): Match =>
    keys.map((key, i) => {
      if (held.has(key.term)) return 1;
      if (variants[i]?.some((term) => held.has(term))) return CREDIT.alike;
      const uses = (phrase: string[]): boolean =>
        phrase.every((term) => held.has(term)) && (!inOrder || holdsPhrase(inOrder, phrase));
      return key.related.some((word) => uses(word.terms)) ? CREDIT.related : 0;
    });

  const ofTopic = new Map(topics.map((topic) => [topic, [match(topic.terms), match(topic.vocabulary)] as const]));
  // An example scoops up words that it is not about. Beside prose, only the names in it count as its own.
  const explained = new Set(statements.flatMap(({ block, source }) => (block.kind === "code" ? [] : source)));
  const ofStatement = new Map(
    statements.map((statement) => {
      const isExample = statement.block.kind === "code" && explained.has(statement.source);
      return [
        statement,
        match(new Set(statement.terms), statement.terms).map((held, i) => (isExample && !keys[i]?.inName ? 0 : held)),
      ];
    }),
  );
  const sought = new Set([...question.asked, ...variants.flat()]);
  const opensTopic = ({ topic, position }: Statement): number => {
    const named = position === 0 && topic.headed ? terms(topic.heading) : [];
    const asked = named.filter((term) => sought.has(term)).length / Math.max(1, named.length);
    return asked >= (topic.heading === topic.title ? 0.5 : 0.75) ? asked : 0;
  };
  return statements.map((statement) => {
    const own = ofStatement.get(statement) ?? [];
    const [heading = [], nearby = []] = ofTopic.get(statement.topic) ?? [];
    const leanedOn = (statement.leansOn && ofStatement.get(statement.leansOn)) ?? [];
    const stated = union(union(own, heading), leanedOn, CREDIT.leansOn);
    const values = newValues(question, statement.text, statement.names);
    return {
      statement,
      own,
      heading,
      stated,
      inContext: union(stated, nearby, CREDIT.nearby),
      values,
      opensTopic: opensTopic(statement),
    };
  });
}

export function newValues({ kind, asked }: Question, ...text: [string, Statement["names"]?]): string[] {
  return valuesOf(kind, ...text).filter((value) => kind === "reason" || terms(value).some((term) => !asked.has(term)));
}

/** How much of a question a match covers, by the keys' weights or by others. */
export function share(keys: Key[], match: Match, weigh = (key: Key, _i: number): number => key.weight): number {
  let held = 0;
  let total = 0;
  keys.forEach((key, i) => {
    const weight = weigh(key, i);
    held += weight * (match[i] ?? 0);
    total += weight;
  });
  return total > 0 ? held / total : 0;
}

export function union(a: Match, b: Match, credit = 1): Match {
  return a.map((value, i) => Math.max(value, credit * (b[i] ?? 0)));
}

/** Whether one match holds a weighty key that another lacks. */
export function adds(keys: Key[], match: Match, other: Match): boolean {
  return keys.some((key, i) => !key.light && (match[i] ?? 0) - (other[i] ?? 0) >= LEAST_GAIN);
}

export function holdsPhrase(held: string[], phrase: string[]): boolean {
  for (let at = held.indexOf(phrase[0] ?? ""); at >= 0; at = held.indexOf(phrase[0] ?? "", at + 1)) {
    if (phrase.every((term, i) => held[at + i] === term)) return true;
  }
  return false;
}

/** The share of the question's pairs of neighbouring terms that a text holds side by side. */
export function pairShare({ keys }: Question, held: string[]): number {
  const pairs = keys.filter((key, i) => i > 0 && holdsPhrase(held, [keys[i - 1]?.term ?? "", key.term]));
  return pairs.length / Math.max(1, keys.length - 1);
}
