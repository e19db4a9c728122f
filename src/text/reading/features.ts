import { terms } from "../terms.js";
import { type AnswerKind, valuesOf } from "./answer-kinds.js";
import { type Candidate, type Chain, holdsPhrase, type Match, share, statedBy } from "./chains.js";
import type { Question } from "./question.js";
import type { Source, Statement } from "./statements.js";

const KIND_FAMILIES: Partial<Record<AnswerKind, string>> = {
  date: "date",
  duration: "number",
  money: "number",
  number: "number",
  person: "person",
  place: "place",
  nationality: "place",
};

/** The values of the kind asked for that a statement holds, and the question does not. */
export function newValues(question: Question, { text }: Pick<Statement, "text">, kind = question.kind): string[] {
  const isNew = (term: string): boolean => !question.keys.some((key) => key.term === term);
  return valuesOf(kind, text).filter((value) => kind === "reason" || terms(value).some(isNew));
}

/** Whether a chain states every weighty key of the question, and ends on the kind of answer that it asks for. */
export function settles(question: Question, chain: Chain): boolean {
  const stated = statedBy(chain);
  if (question.keys.some((key, i) => !key.light && !stated[i])) return false;
  const last = chain.steps.at(-1)?.statement;
  return !KIND_FAMILIES[question.kind] || (last !== undefined && newValues(question, last).length > 0);
}

/** The share of the question's pairs of neighbouring terms that a text holds side by side. */
export function pairShare({ keys }: Question, held: string[]): number {
  const pairs = keys.slice(1).map((key, i) => [keys[i]?.term ?? "", key.term]);
  return pairs.filter((pair) => holdsPhrase(held, pair)).length / Math.max(1, pairs.length);
}

/** For each candidate, the signs that it holds the answer. `sources` come best first. */
export function answerFeatures(
  question: Question,
  candidates: Candidate[],
  sources: Source[],
): Record<string, number>[] {
  const { keys, kind, focus } = question;
  const asked = new Set(keys.map((key) => key.term));
  const highest = (value: (candidate: Candidate) => number): number => Math.max(0, ...candidates.map(value));
  const rarity = keys.map((_, i) => 1 / Math.sqrt(1 + candidates.filter(({ own }) => (own[i] ?? 0) > 0).length));
  const rare = (match: Match): number => share(keys, match, (key, i) => key.weight * (rarity[i] ?? 0));
  const plain = (match: Match): number => share(keys, match, (key) => (key.inName ? 0 : key.weight));
  const near = (match: Match): number =>
    share(keys, match, (key) => (key.inName ? 0 : key.weight / (1 + key.distance)));
  const bestAlone = highest(({ inContext }) => share(keys, inContext));
  const bestChain = highest(({ chain }) => chain.worth);
  const settling = new Set(candidates.filter(({ chain }) => settles(question, chain)));
  const fewestSteps = Math.min(...[...settling].map(({ chain }) => chain.steps.length));
  const topScore = Math.max(1e-9, ...sources.map((source) => source.score ?? 0));
  const lastKey = keys.findLastIndex((key) => !key.inName);
  const family = KIND_FAMILIES[kind];

  return candidates.map((candidate) => {
    const { statement, own, heading, inContext, chain, onward, referrer } = candidate;
    const referral = referrer?.worth ?? 0;
    const { topic, position, source } = statement;
    const before = chain.steps.at(-2)?.chain.match;
    const beyond = (match: Match): Match => own.map((value, i) => Math.max(0, value - (match[i] ?? 0)));
    const alone = share(keys, inContext);
    const named = Number(topic.aliases.some((alias) => alias.every((term) => asked.has(term))));
    const leadsOn = Number(onward > chain.worth);
    const opens = Number(position === 0);
    const values = newValues(question, statement);
    const holdsKind = Number(values.length > 0);
    const valueTerms = new Set(values.flatMap(terms).filter((term) => !asked.has(term)));
    const rank = sources.indexOf(source);
    return {
      own: share(keys, own),
      ownRare: rare(own),
      ownPlain: plain(own),
      ownNear: near(own),
      ownLast: own[lastKey] ?? 0,
      ownBeyondHeading: rare(beyond(heading)),
      ownBeyondChain: before ? rare(beyond(before)) : 0,
      pairs: pairShare(question, statement.terms),
      heading: share(keys, heading),
      headingNear: near(heading),
      alone,
      aloneSquared: alone ** 2,
      bestAlone: Number(alone === bestAlone),
      chain: chain.worth,
      chainRare: rare(chain.match),
      bestChain: Number(chain.worth === bestChain),
      hop: Number(before !== undefined),
      hops: chain.steps.length - 1,
      linkCost: chain.cost,
      settles: Number(settling.has(candidate) && chain.steps.length === fewestSteps),
      onward: Math.max(0, onward - chain.worth),
      leadsOn,
      referral,
      referralUnanswered: referral * (1 - bestAlone),
      referralSettled: referrer && referrer.steps.some((step) => settling.has(step)) ? referral : 0,
      referralOpens: referral * opens,
      named,
      namedOpens: named * opens,
      namedLeadsOn: named * leadsOn,
      opens,
      position: Math.log1p(position),
      length: Math.log1p(statement.terms.length),
      newNames: Math.log1p(statement.names.filter((name) => name.some((term) => !asked.has(term))).length),
      date: family === "date" ? holdsKind : 0,
      dateOpens: family === "date" ? holdsKind * opens : 0,
      number: family === "number" ? holdsKind : 0,
      person: family === "person" ? holdsKind : 0,
      place: family === "place" ? holdsKind : 0,
      nationalityOpens: kind === "nationality" ? holdsKind * opens : 0,
      otherKind: family ? 0 : holdsKind,
      valueNearKey: closeness(
        statement.terms,
        valueTerms,
        new Set(
          keys.filter((key) => !key.inName).flatMap((key) => [key.term, ...key.related.flatMap((word) => word.terms)]),
        ),
      ),
      valueNearFocus: closeness(statement.terms, valueTerms, new Set(focus)),
      focus: share(keys, own, (key) => Number(focus.includes(key.term))),
      subjectUnasked: (1 - named) * opens * Number(kind === "person" || kind === "thing") * alone,
      rank: Math.log1p(rank),
      first: Number(rank === 0),
      score: Math.max(0, source.score ?? topScore) / topScore,
    };
  });
}

/** 1 where a term of one set stands next to a term of the other, and less the further apart they are. */
function closeness(held: string[], these: Set<string>, those: Set<string>): number {
  let gap = Number.POSITIVE_INFINITY;
  let [lastThis, lastThat] = [-gap, -gap];
  for (const [at, term] of held.entries()) {
    if (these.has(term)) [lastThis, gap] = [at, Math.min(gap, at - lastThat)];
    else if (those.has(term)) [lastThat, gap] = [at, Math.min(gap, at - lastThis)];
  }
  return 1 / gap;
}
