import type { Features } from "../../common/linear-model.js";
import { terms } from "../terms.js";
import type { AnswerKind } from "./answer-kinds.js";
import { type Candidate, settles } from "./chains.js";
import { type Match, pairShare, share } from "./matching.js";
import type { Question } from "./question.js";
import type { Source } from "./statements.js";

const SETTLED_SCORE = 0.4;

type Describe = (candidate: Candidate) => Features;

/** For each candidate, the signs that it holds the answer. `sources` come best first. */
export function answerFeatures(question: Question, candidates: Candidate[], sources: Source[]): Features[] {
  const groups = [
    wording(question, candidates),
    linking(question, candidates),
    values(question),
    standing(question, sources),
  ];
  return candidates.map((candidate) => Object.assign({}, ...groups.map((describe) => describe(candidate))));
}

/** Which of the question's words it uses. */
function wording(question: Question, candidates: Candidate[]): Describe {
  const { keys, focus } = question;
  const rarity = keys.map((_, i) => 1 / Math.sqrt(1 + candidates.filter(({ own }) => own[i]).length));
  const rare = (match: Match): number => share(keys, match, (key, i) => key.weight * (rarity[i] ?? 0));
  const lastKey = keys.findLastIndex((key) => !key.inName);

  return ({ statement, own, heading, inContext, chain, referrer }) => {
    const beyond = (match: Match): number => rare(own.map((value, i) => Math.max(0, value - (match[i] ?? 0))));
    return {
      own: share(keys, own),
      ownRare: rare(own),
      ownPlain: share(keys, own, (key) => (key.inName ? 0 : key.weight)),
      ownNear: share(keys, own, (key) => (key.inName ? 0 : key.weight / (1 + key.distance))),
      ownLast: own[lastKey] ?? 0,
      ownFocus: share(keys, own, (key) => Number(focus.includes(key.term))),
      beyondHeading: beyond(heading),
      beyondReferrer: referrer ? beyond(referrer.stated) * referrer.worth : 0,
      pairs: pairShare(question, statement.terms),
      heading: share(keys, heading),
      alone: share(keys, inContext) ** 2,
      chainRare: rare(chain.inContext),
    };
  };
}

/** Whether it is where the question starts, a step on the way, or where the way ends. */
function linking(question: Question, candidates: Candidate[]): Describe {
  const { keys, asked, kind } = question;
  const bestAlone = Math.max(0, ...candidates.map(({ inContext }) => share(keys, inContext)));
  const bestChain = Math.max(0, ...candidates.map(({ chain }) => chain.worth));
  const settling = new Set(candidates.filter(({ chain }) => settles(question, chain)));
  const fewestSteps = Math.min(...[...settling].map(({ chain }) => chain.steps.length));
  const nested = Number(question.nested);

  return (candidate) => {
    const { statement, inContext, chain, onward, referrer } = candidate;
    const referral = referrer?.worth ?? 0;
    const named = Number(statement.topic.aliases.some((alias) => alias.every((term) => asked.has(term))));
    const opens = Number(statement.position === 0);
    return {
      bestAlone: Number(share(keys, inContext) === bestAlone),
      chain: chain.worth,
      bestChain: Number(chain.worth === bestChain),
      hop: Number(chain.steps.length > 1),
      linkCost: chain.cost,
      settles: Number(settling.has(candidate) && chain.steps.length === fewestSteps),
      onward: Math.max(0, onward - chain.worth),
      referral,
      referralUnanswered: referral * (1 - bestAlone),
      referralSettled: referrer?.steps.some((step) => settling.has(step)) ? referral : 0,
      referralOpens: referral * opens,
      referralNested: referral * nested,
      named,
      namedOpens: named * opens,
      namedNested: named * nested,
      subjectUnasked: (1 - named) * opens * Number(kind === "person" || kind === "thing") * share(keys, inContext),
    };
  };
}

/** Whether it holds the kind of thing that is asked for, and how near to the question's words. */
function values({ keys, asked, kind }: Question): Describe {
  const is = (...kinds: AnswerKind[]): number => Number(kinds.includes(kind));
  const plain = keys.filter((key) => !key.inName);
  const cues = new Set(plain.flatMap((key) => [key.term, ...key.related.flatMap((word) => word.terms)]));

  return ({ statement, values: found }) => {
    const holds = Number(found.length > 0);
    const valueTerms = new Set(found.flatMap(terms).filter((term) => !asked.has(term)));
    return {
      newNames: Math.log1p(statement.names.filter((name) => name.terms.some((term) => !asked.has(term))).length),
      date: holds * is("date"),
      number: holds * is("number", "duration", "money"),
      person: holds * is("person"),
      place: holds * is("place", "nationality"),
      nationalityOpens: holds * is("nationality") * Number(statement.position === 0),
      valueNearKey: closeness(statement.terms, valueTerms, cues),
    };
  };
}

/** Where it stands in its passage, and its passage among the rest. */
function standing(question: Question, sources: Source[]): Describe {
  const topScore = Math.max(1e-9, ...sources.map((source) => source.score ?? 0));
  return ({ statement: { position, terms: held, source }, chain, opensTopic }) => {
    // Retrieval can be sure of the wrong passage, so its doubt counts for little against a complete chain or a page on the subject.
    const score = Math.max(
      opensTopic || settles(question, chain) ? SETTLED_SCORE : 0,
      (source.score ?? topScore) / topScore,
    );
    return {
      opens: Number(position === 0),
      position: Math.log1p(position),
      length: Math.log1p(held.length),
      rank: Math.log(Math.max(2, 1 + sources.indexOf(source))),
      score,
      logScore: Math.log(score + 0.02),
    };
  };
}

/** 1 where a term of one set stands next to a term of the other, and less the further apart they are. */
function closeness(held: string[], these: Set<string>, those: Set<string>): number {
  let gap = Number.POSITIVE_INFINITY;
  let [lastThis, lastThat] = [-gap, -gap];
  held.forEach((term, at) => {
    if (these.has(term)) [lastThis, gap] = [at, Math.min(gap, at - lastThat)];
    else if (those.has(term)) [lastThat, gap] = [at, Math.min(gap, at - lastThis)];
  });
  return 1 / gap;
}
