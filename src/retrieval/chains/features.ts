import type { Candidate } from "./candidate.js";
import { type Arrival, type Bridge, type Connection, promiseOf, type Reference } from "./connection.js";
import type { Pool } from "./pool.js";
import { indexOf, type Question, type TermSet } from "./question.js";

/** A chain so far, and what it leaves of the question. */
export interface Progress {
  pool: Pool;
  question: Question;
  members: Candidate[];
  /** Terms that no member holds, and terms that are in no member's topic. */
  open: TermSet;
  untitled: TermSet;
  strengths: number[];
  /** Members that already lead to another member. */
  spent: Set<Candidate>;
  topRelevance: number;
  /** The weight of the best name in the question that no member is about, and the pool has a passage about. */
  waitingName: number;
  /** The terms of each name in the question that the pool has a passage about. */
  names: TermSet[];
}

/** Adding one candidate to a chain. */
interface Step extends Progress {
  next: Candidate;
  connections: Connection[];
  forward?: Reference;
  forwardIsSpent: boolean;
  backward?: Reference;
  bridge?: Bridge;
  arrival?: Arrival;
  bridgeIsSpent: boolean;
  gain: number;
}

type Feature<Input> = (input: Input) => number | boolean | undefined;

const most = <T>(items: T[], value: (item: T) => number): number =>
  items.reduce((greatest, item) => Math.max(greatest, value(item)), 0);
const isLater = (step: Progress): number => Math.min(1, step.members.length);
const isFresh = ({ next, members }: Step): boolean =>
  next.naming !== undefined &&
  members.every(
    ({ naming }) => !naming || !next.naming || naming.end <= next.naming.start || next.naming.end <= naming.start,
  );

/** Describe a chain that ends here. */
const ENDING: Record<string, Feature<Progress>> = {
  hasOne: ({ members }) => members.length === 1,
  hasTwo: ({ members }) => members.length === 2,
  hasThree: ({ members }) => members.length === 3,
  openWeight: ({ question, open }) => question.weightOf(open),
  openNames: ({ question, open }) => question.weightOf(open & question.capitalised),
  questionLength: ({ question }) => Math.log1p(question.terms.length) - 2,
  capitalisedWeight: ({ question }) => question.weightOf(question.capitalised),
  waitingName: ({ waitingName }) => waitingName,
  spentShare: ({ spent, members }) => spent.size / (members.length || 1),
  coordinatedMember: ({ members }) => members.some(({ naming }) => naming?.coordinated && naming.capitals),
  namedMembers: ({ members }) => members.filter(({ naming }) => naming?.capitals).length / 2,
  settledInOneSentence: ({ question, members }) =>
    most(members, (member) => most(member.bySentence, (held) => question.weightOf(held | member.inTopic))),
};

/** Describe the candidate: against the question, against what is left of it, and against the chain. */
const STEP: Record<string, Feature<Step>> = {
  bias: () => 1,
  later: isLater,
  depth: ({ members }) => Math.max(0, members.length - 1),
  longQuestion: ({ question }) => Math.log1p(question.terms.length) - 2,
  stillOpen: ({ question, open }) => question.weightOf(open),
  nameWaiting: ({ waitingName }) => waitingName,

  labelCoverage: ({ question, next }) => question.weightOf(next.inLabels & ~next.inTopic),
  repeatedTerms: ({ question, next }) => question.weightOf(next.held & question.repeated),
  missingNames: ({ question, next, open }) => question.weightOf(~next.held & open & question.capitalised),
  plainCoverage: ({ question, next }) => question.weightOf(next.heldLoosely & ~question.capitalised),
  relevance: ({ next }) => next.relevance,
  relativeRelevance: ({ next, topRelevance }) => next.relevance / topRelevance,
  coverage: ({ question, next }) => question.weightOf(next.held),
  looseCoverage: ({ question, next }) => question.weightOf(next.heldLoosely & ~next.held),
  sentenceCoverage: ({ question, next }) => most(next.bySentence, (held) => question.weightOf(held | next.inTopic)),
  leadCoverage: ({ question, next }) => question.weightOf(next.bySentence[0] ?? 0),
  phraseCoverage: ({ question, next }) => question.weightOf(next.inPhrases),
  topicCoverage: ({ question, next }) => question.weightOf(next.inTopic),
  topicAsked: ({ question, next }) =>
    next.profile.topic.filter((term) => question.bitOf(term)).length / (next.profile.topic.length || 1),
  length: ({ next }) => Math.log1p(next.profile.words.length) - 4,

  named: ({ next }) => next.naming !== undefined,
  namedWeight: ({ question, next }) => question.weightOf(next.naming?.terms ?? 0),
  namedWords: ({ next: { naming } }) => naming && Math.log(naming.end - naming.start),
  namedByTitle: ({ next }) => next.naming?.kind === "title",
  namedWithCapitals: ({ next }) => Math.log1p(next.naming?.capitals ?? 0),
  namedInLongerName: ({ next }) => next.naming?.partOfLongerName,
  namedInLongerTitle: ({ next: { naming }, names }) =>
    naming && names.some((terms) => terms !== naming.terms && (terms & naming.terms) === naming.terms),
  namedAfresh: (step) => isLater(step) * Number(isFresh(step) && step.next.naming?.capitals !== 0),
  namedAsOtherSide: (step) => isFresh(step) && step.next.naming?.coordinated && step.next.naming.capitals > 0,
  namedAgain: (step) => step.next.naming !== undefined && !isFresh(step),

  gain: (step) => isLater(step) * step.gain,
  newCoverage: (step) => isLater(step) * step.question.weightOf(step.next.heldLoosely & step.open),
  shareOfOpen: ({ question, next, open }) => question.weightOf(next.held & open) / (question.weightOf(open) + 0.05),
  newInOneSentence: ({ question, next, open }) =>
    most(next.bySentence, (held) => question.weightOf((held | next.inTopic) & open)),
  newPhrases: ({ question, next, open }) => question.weightOf(next.inPhrases & open),
  newNames: ({ question, next, open }) => question.weightOf(next.held & open & question.capitalised),
  newTopic: ({ question, next, untitled }) => question.weightOf(next.inTopic & untitled),
  rarestNew: ({ question, next, open }) =>
    next.held & open ? (question.terms[indexOf(next.held & open)]?.idf ?? 0) / 8 : 0,
  repeatedNames: ({ question, next, open }) => question.weightOf(next.held & ~open & question.capitalised),

  referred: ({ forward }) => forward?.certainty,
  referredUnasked: ({ forward }) => forward && !forward.asked && forward.certainty,
  referredByUnspent: ({ forward, forwardIsSpent }) => !forwardIsSpent && forward?.certainty,
  referredNear: ({ forward }) => forward && forward.certainty * Math.sqrt(forward.nearness),
  referredInSentence: ({ question, forward }) => forward && forward.certainty * question.weightOf(forward.sentence),
  referredEarly: ({ forward }) => forward && forward.certainty * Math.exp(-forward.start / 30),
  referredWithGain: ({ forward, gain }) => forward && forward.certainty * gain,
  refers: ({ backward }) => backward?.certainty,
  refersUnasked: ({ backward }) => backward && !backward.asked && backward.certainty,
  refersNear: ({ backward }) => backward && backward.certainty * Math.sqrt(backward.nearness),
  mutual: ({ connections }) =>
    most(connections, (one) => (one.forward?.certainty ?? 0) * (one.backward?.certainty ?? 0)),

  bridgeRarity: ({ bridge }) => bridge?.rarity,
  bridgeIsPair: ({ bridge }) => bridge?.key.startsWith("@"),
  bridgeFromUnspent: ({ bridge, bridgeIsSpent }) => !bridgeIsSpent && bridge?.rarity,
  bridgeNear: ({ bridge }) => bridge && bridge.rarity * Math.sqrt(bridge.nearness),
  bridgeInSentence: ({ question, bridge }) => bridge && bridge.rarity * question.weightOf(bridge.sentence),
  bridgeIsFragment: ({ bridge }) => bridge?.fragment && bridge.rarity,
  bridgeEarly: ({ bridge }) => bridge && bridge.rarity * Math.exp(-bridge.at / 30),
  arrivesNear: ({ bridge, arrival }) => bridge && arrival && bridge.rarity * Math.sqrt(arrival.nearness),
  arrivesAtOpenTerms: ({ question, arrival, open }) => arrival && question.weightOf(arrival.sentence & open),
  arrivesAsFragment: ({ bridge, arrival }) => arrival?.fragment && bridge?.rarity,
  arrivesEarly: ({ bridge, arrival }) => bridge && arrival && bridge.rarity * Math.exp(-arrival.at / 10),
  bridgeWithGain: ({ bridge, gain }) => bridge && bridge.rarity * gain,
  sharedRarity: ({ connections }) => Math.log1p(most(connections, (one) => one.sharedRarity)),
  titleRarity: ({ connections }) => Math.log1p(most(connections, (one) => one.titleRarity)),
  titleShare: ({ connections }) => most(connections, (one) => one.titleShare),
  overlap: ({ connections }) => most(connections, (one) => one.overlap),
  sameTitle: ({ next: { profile }, members }) =>
    profile.passage.title !== "" && members.some((member) => member.profile.passage.title === profile.passage.title),
};

export const FEATURE_NAMES = [...Object.keys(ENDING), ...Object.keys(STEP)];
const ENDING_FEATURES = Object.values(ENDING);
const STEP_FEATURES = Object.values(STEP);

export function progressOf(pool: Pool, members: Candidate[]): Progress {
  const { question, candidates } = pool;
  const union = (pick: (member: Candidate) => TermSet): TermSet => members.reduce((set, one) => set | pick(one), 0);
  const untitled = question.all & ~union((member) => member.inTopic);
  const names = [...new Set(candidates.flatMap(({ naming }) => (naming?.capitals ? naming.terms : [])))];
  const leadsTo = (from: Candidate, to: Candidate): boolean => {
    const { forward, bridge } = pool.connection(from, to);
    return forward ? !forward.asked : members.indexOf(from) < members.indexOf(to) && (bridge?.rarity ?? 0) > 0.6;
  };
  return {
    pool,
    question,
    members,
    open: question.all & ~union((member) => member.held),
    untitled,
    strengths: question.terms.map((_, index) => most(members, (member) => member.strengths[index] ?? 0)),
    spent: new Set(members.filter((from) => members.some((to) => to !== from && leadsTo(from, to)))),
    topRelevance: most(candidates, (candidate) => candidate.relevance) || 1,
    waitingName: most(names, (terms) => question.weightOf(terms & untitled)),
    names,
  };
}

/** One row for ending the chain here, then one for each candidate. */
export function featureRows(progress: Progress, candidates: Candidate[]): Float32Array {
  const width = FEATURE_NAMES.length;
  const rows = new Float32Array(width * (candidates.length + 1));
  rows.set(ENDING_FEATURES.map((feature) => Number(feature(progress) ?? 0)));
  for (const [index, next] of candidates.entries()) {
    const step = stepOf(progress, next);
    let column = width * (index + 1) + ENDING_FEATURES.length;
    for (const feature of STEP_FEATURES) rows[column++] = Number(feature(step) ?? 0);
  }
  return rows;
}

function stepOf(progress: Progress, next: Candidate): Step {
  const { pool, question, members, open, untitled, strengths, spent, topRelevance, waitingName, names } = progress;
  const step: Step = {
    pool,
    question,
    members,
    open,
    untitled,
    strengths,
    spent,
    topRelevance,
    waitingName,
    names,
    next,
    connections: [],
    forward: undefined,
    forwardIsSpent: false,
    backward: undefined,
    bridge: undefined,
    arrival: undefined,
    bridgeIsSpent: false,
    gain: next.strengths.reduce((sum, strength, index) => sum + Math.max(0, strength - (strengths[index] ?? 0)), 0),
  };
  const worth = (reference: Reference | undefined, isSpent = false): number =>
    reference ? (reference.certainty + reference.nearness) * (isSpent ? 0.7 : 1) : 0;
  for (const member of members) {
    const connection = pool.connection(member, next);
    const { forward, backward, bridge } = connection;
    const isSpent = spent.has(member);
    step.connections.push(connection);
    if (worth(forward, isSpent) > worth(step.forward, step.forwardIsSpent)) {
      step.forward = forward;
      step.forwardIsSpent = isSpent;
    }
    if (worth(backward) > worth(step.backward)) step.backward = backward;
    if (
      bridge &&
      (!step.bridge ||
        promiseOf(bridge) * (isSpent ? 0.7 : 1) > promiseOf(step.bridge) * (step.bridgeIsSpent ? 0.7 : 1))
    ) {
      step.bridge = bridge;
      step.arrival = connection.arrival;
      step.bridgeIsSpent = isSpent;
    }
  }
  return step;
}
