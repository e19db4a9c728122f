import { sumOf } from "../../common/arithmetic.js";
import { chanceOf, type Features } from "../../common/linear-model.js";
import type { TermStatistics } from "../../retrieval/types.js";
import { isQuantity, isSpecific } from "../../text/reading/answer-kinds.js";
import { type Candidate, routeTo } from "../../text/reading/chains.js";
import type { Key } from "../../text/reading/keys.js";
import { adds, holdsPhrase, type Match, pairShare, share, union } from "../../text/reading/matching.js";
import type { Question } from "../../text/reading/question.js";
import model from "./sufficiency-weights.json" with { type: "json" };

const LEADING = 3;
/** In names and weighty words. */
const SHORT_QUESTION = 4;
/** Where few answerable questions are turned away, and few questions on other subjects are let through. */
const SUFFICIENT = 0.4;
/** Each further search is another chance of a coincidence, so what it turns up must be plainer. */
const STRICTLY_SUFFICIENT = 0.75;

const hasValue = ({ values }: Candidate): boolean => values.length > 0;

/** Whether the documents answer the question. `readings` come likeliest first. */
export function isSufficient(
  question: Question,
  readings: Candidate[],
  statistics: TermStatistics,
  strict: boolean,
): boolean {
  const { keys, names } = question;
  if (readings.length === 0 || keys.length === 0) return false;
  // Words met only in passing, or only in an example's code, answer nothing.
  if (
    !readings.slice(0, LEADING).some((reading) => adds(keys, routeTo(question, reading).stated, [])) &&
    keys.some((key) => !key.light)
  )
    return false;
  // A short question has too few words to weigh, and none to spare.
  if (names.length + keys.filter((key) => !key.light && !key.inName).length <= SHORT_QUESTION) {
    const trusted = strict
      ? readings.slice(0, 1).filter((best) => isQuantity(question.kind) && hasValue(best))
      : readings.slice(0, 2);
    if (trusted.some((reading) => accountsForAll(question, reading))) return true;
    if (isHowToPage(question, readings[0], statistics)) return true;
    if (missesThePoint(question, readings.slice(0, LEADING))) return false;
  }
  return (
    chanceOf(model, sufficiencyFeatures(question, readings, statistics)) >= (strict ? STRICTLY_SUFFICIENT : SUFFICIENT)
  );
}

/** Every weighty word is stated, and at most one in other words, or two where the value asked for bears them out. */
function accountsForAll({ keys, names, kind }: Question, reading: Candidate): boolean {
  const { stated, steps } = reading.chain;
  const held = stated.filter((_, i) => !keys[i]?.light && !/^\d/.test(keys[i]?.term ?? ""));
  const reworded = held.filter((credit) => credit < 1).length;
  if (kind === "number" && !hasValue(reading)) return false;
  const allowed = isQuantity(kind) ? 2 * Number(hasValue(reading)) : 1;
  return held.length > 0 && !held.includes(0) && reworded <= allowed && (steps.length === 1 || names.length > 0);
}

/** The page on masking says how to mask passwords, though it may never name them. */
function isHowToPage({ kind, keys }: Question, best: Candidate | undefined, { frequencies }: TermStatistics): boolean {
  if (kind !== "steps" || best?.opensTopic !== 1 || best.statement.topic.heading !== best.statement.topic.title)
    return false;
  return keys.every((key, i) => key.light || best.inContext[i] || (!key.inName && frequencies.get(key.term)));
}

/** The evidence has no figure where one is asked for, or never mentions the very thing: the gym, the dress code. */
function missesThePoint(question: Question, readings: Candidate[]): boolean {
  const { keys, kind, focus } = question;
  const named = readings.filter((reading) =>
    keys.some((key, i) => key.inName && routeTo(question, reading).inContext[i]),
  );
  const leading = named.length > 0 ? named : readings;
  const valued = isSpecific(kind) && leading.some(hasValue);
  if (!valued && (kind === "money" || kind === "number")) return true;
  const plain = keys.filter((key) => !key.light && !key.inName);
  const absent = (key: Key): boolean =>
    leading.every((reading) => !routeTo(question, reading).inContext[keys.indexOf(key)]);
  // "French" gives a nationality without the word.
  const implied = (key: Key): boolean => valued && kind !== "money" && kind !== "number" && focus.includes(key.term);
  return plain.length <= 2 && plain.some((key) => key.noun && !implied(key) && absent(key));
}

/** The signs that the evidence answers the question, and does not merely share some words with it. */
export function sufficiencyFeatures(question: Question, readings: Candidate[], statistics: TermStatistics): Features {
  const { keys, names, kind } = question;
  const leading = readings.slice(0, LEADING);
  const routes = leading.map((reading) => routeTo(question, reading));
  const best = routes.reduce((a, b) => (b.worth > a.worth ? b : a));
  const topics = new Set(routes.flatMap(({ steps }) => steps.map((step) => step.statement.topic)));
  const around = readings.filter(({ statement }) => topics.has(statement.topic));
  const [nearby = [], anywhere = []] = [around, readings].map((some) =>
    some.map(({ stated }) => stated).reduce((a, b) => union(a, b)),
  );

  const frequency = (key: Key): number => statistics.frequencies.get(key.term) ?? 0;
  // Smoothed towards a corpus of some size, since a few passages say little of how rare a word is.
  const size = statistics.passageCount + 200;
  const rareWeight = (key: Key): number => (key.weight * Math.log(size / (frequency(key) + 1))) / Math.log(size);
  const rare = (match: Match): number => share(keys, match, rareWeight);
  const whole = sumOf(keys, rareWeight);
  const shareWhere = (holds: (key: Key, i: number) => boolean): number =>
    share(
      keys,
      keys.map((key, i) => Number(holds(key, i))),
    );
  const found = (among: Candidate[]): number =>
    names.filter((name) =>
      among.some(
        ({ statement: { terms, topic } }) => holdsPhrase(terms, name) || name.every((term) => topic.terms.has(term)),
      ),
    ).length;

  return {
    chain: best.worth,
    stated: rare(best.stated),
    nearby: rare(nearby),
    anywhere: rare(anywhere),
    held: Math.log1p(whole * rare(nearby)),
    lacking: Math.log1p(whole * (1 - rare(nearby))),
    unknown: shareWhere((key, i) => frequency(key) === 0 && !anywhere[i]),
    nounLacking: shareWhere((key, i) => key.noun && !key.light && !key.inName && !nearby[i]),
    namesFound: found(around) / Math.max(1, names.length),
    namesAbsent: (names.length - found(readings)) / Math.max(1, names.length),
    pairs: Math.max(...best.steps.map(({ statement }) => pairShare(question, statement.terms))),
    kindAbsent: Number(isQuantity(kind) && !leading.some(hasValue)),
  };
}
