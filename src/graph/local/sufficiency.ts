import type { TermStatistics } from "../../retrieval/types.js";
import { type Candidate, holdsPhrase, type Match, share, statedBy, union } from "../../text/reading/chains.js";
import { newValues, pairShare, settles } from "../../text/reading/features.js";
import type { Key, Question } from "../../text/reading/question.js";
import { chanceOf, type Features } from "../../text/reading/weigh.js";
import model from "./sufficiency-weights.json" with { type: "json" };

const COUNTABLE = new Set(["date", "duration", "money", "number"]);
const LEADING = 3;
const SHORT_QUESTION = 4;
/** Where few answerable questions are turned away, and few questions on other subjects are let through. */
const SUFFICIENT = 0.4;

/** The signs that the evidence answers the question, and does not merely share some words with it. */
export function sufficiencyFeatures(question: Question, readings: Candidate[], statistics: TermStatistics): Features {
  const { keys, names, kind } = question;
  const leading = readings.slice(0, LEADING);
  const nothing = keys.map(() => 0);
  const best = leading.reduce((a, b) => (b.chain.worth > a.chain.worth ? b : a)).chain;
  const stated = statedBy(best);
  const anywhere = readings.reduce((match, { inContext }) => union(match, inContext), nothing);
  const topics = new Set(leading.flatMap(({ chain }) => chain.steps.map((step) => step.statement.topic)));
  const around = readings.filter(({ statement }) => topics.has(statement.topic));
  const nearby = around.reduce((match, { own, heading }) => union(match, union(own, heading)), nothing);

  const frequency = (key: Key): number => statistics.frequencies.get(key.term) ?? 0;
  // Smoothed towards a corpus of some size, since a few passages say little of how rare a word is.
  const rarity = (key: Key): number =>
    Math.log((statistics.passageCount + 200) / (frequency(key) + 1)) / Math.log(statistics.passageCount + 200);
  const rare = (match: Match): number => share(keys, match, (key) => key.weight * rarity(key));
  const mass = (weigh: (key: Key, i: number) => number): number =>
    keys.reduce((sum, key, i) => sum + key.weight * weigh(key, i), 0);
  const found = (name: string[], among: Candidate[]): boolean =>
    among.some(
      ({ statement }) => holdsPhrase(statement.terms, name) || name.every((term) => statement.topic.terms.has(term)),
    );
  const plain = keys.filter((key) => !key.inName && !key.light);

  return {
    chain: best.worth,
    stated: rare(stated),
    nearby: rare(nearby),
    anywhere: rare(anywhere),
    alone: Math.max(...leading.map(({ inContext }) => rare(inContext))),
    held: Math.log1p(mass((key, i) => rarity(key) * (nearby[i] ?? 0))),
    lacking: Math.log1p(mass((key, i) => rarity(key) * (1 - (nearby[i] ?? 0)))),
    unknown: share(
      keys,
      keys.map((key, i) => Number(frequency(key) === 0 && !anywhere[i])),
    ),
    namesFound: names.length > 0 ? names.filter((name) => found(name, around)).length / names.length : 0,
    namesAbsent: names.length > 0 ? names.filter((name) => !found(name, readings)).length / names.length : 0,
    onlyNames: Number(plain.length > 0 && plain.every((key) => !nearby[keys.indexOf(key)])),
    nounLacking: share(
      keys,
      keys.map((key, i) => Number(key.noun && !key.light && !key.inName && !nearby[i])),
    ),
    nameLacking: share(
      keys,
      keys.map((key, i) => Number(key.inName && !nearby[i])),
    ),
    settled: Number(leading.some(({ chain }) => settles(question, chain))),
    pairs: Math.max(...leading.map(({ statement }) => pairShare(question, statement.terms))),
    kindAbsent: Number(
      COUNTABLE.has(kind) && leading.every(({ statement }) => newValues(question, statement).length === 0),
    ),
  };
}

/** Whether the documents answer the question. `readings` come likeliest first. */
export function isSufficient(question: Question, readings: Candidate[], statistics: TermStatistics): boolean {
  if (readings.length === 0 || question.keys.length === 0) return false;
  return (
    plainVerdict(question, readings.slice(0, LEADING)) ??
    chanceOf(model, sufficiencyFeatures(question, readings, statistics)) >= SUFFICIENT
  );
}

/** A short question has too few words to weigh, and none to spare: each one must be accounted for. */
function plainVerdict(question: Question, leading: Candidate[]): boolean | undefined {
  const { keys, names, kind, focus } = question;
  const weighty = keys.flatMap((key, i) => (key.light || /^\d/.test(key.term) ? [] : { ...key, i }));
  if (weighty.length === 0 || names.length + weighty.filter((key) => !key.inName).length > SHORT_QUESTION)
    return undefined;

  const hasValue = ({ statement }: Candidate): boolean => newValues(question, statement).length > 0;
  const accounted = leading.slice(0, 2).some((reading) => {
    const { chain } = reading;
    const stated = statedBy(chain);
    const loose = weighty.filter(({ i }) => (stated[i] ?? 0) < 1);
    if (chain.steps.length > 1 && names.length === 0) return false;
    if (COUNTABLE.has(kind) && !hasValue(reading) && loose.length > 0) return false;
    return loose.every(({ i }) => stated[i]) && loose.length <= 1 + Number(COUNTABLE.has(kind));
  });
  if (accounted) return true;

  // A year shows itself without the word "year", and a nationality without "nationality".
  const implied = (term: string): boolean =>
    focus.includes(term) && kind !== "thing" && kind !== "description" && leading.some(hasValue);
  const lacking = weighty.filter(
    ({ i, noun, inName, term }) => noun && !inName && !implied(term) && leading.every(({ chain }) => !chain.match[i]),
  );
  const valueless = (kind === "money" || kind === "number") && !leading.some(hasValue);
  return valueless || (lacking.length > 0 && weighty.filter((key) => !key.inName).length <= 2) ? false : undefined;
}
