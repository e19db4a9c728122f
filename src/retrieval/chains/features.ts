import type { Candidate } from "./candidate.js";
import { indexOf } from "./question.js";
import { most, type Progress, type Step, stepOf } from "./step.js";

type Feature<Input> = (input: Input) => number | boolean | undefined;

const isLater = ({ chain }: Step): number => Math.min(1, chain.members.length);
/** The question names the candidate, in words that it does not use for any member. */
const isFresh = ({ next, chain: { members } }: Step): boolean =>
  next.naming !== undefined &&
  members.every(
    ({ naming }) => !naming || !next.naming || naming.end <= next.naming.start || next.naming.end <= naming.start,
  );

const haveSameHeading = ({ profile: { passage: a } }: Candidate, { profile: { passage: b } }: Candidate): boolean =>
  a.title !== "" && a.title === b.title && a.section === b.section;

/** Where many passages cover the question as well as the chosen one, it is about a topic and not about a chain. */
const rivalsOf = (candidates: Candidate[], chosen?: Candidate): number =>
  Math.log1p(candidates.filter(({ relevance }) => relevance > 0.8 * (chosen?.relevance ?? 0)).length) / 2;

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
  settledInOneSentence: ({ members }) => most(members, (member) => member.inOneSentence),
  settledAmongMany: ({ members, pool }) => members.length === 1 && rivalsOf(pool.candidates, members[0]),
};

/** Describe the candidate: against the question, against what is left of it, and against the chain. */
const STEP: Record<string, Feature<Step>> = {
  bias: () => 1,
  later: isLater,
  depth: ({ chain: { members } }) => Math.max(0, members.length - 1),
  longQuestion: ({ question }) => Math.log1p(question.terms.length) - 2,
  stillOpen: ({ question, chain: { open } }) => question.weightOf(open),
  nameWaiting: ({ chain: { waitingName } }) => waitingName,

  labelCoverage: ({ question, next }) => question.weightOf(next.inLabels & ~next.inTopic),
  repeatedTerms: ({ question, next }) => question.weightOf(next.held & question.repeated),
  missingNames: ({ question, next, chain: { open } }) => question.weightOf(~next.held & open & question.capitalised),
  plainCoverage: ({ question, next }) => question.weightOf(next.heldLoosely & ~question.capitalised),
  relevance: ({ next }) => next.relevance,
  relativeRelevance: ({ next, chain: { topRelevance } }) => next.relevance / topRelevance,
  coverage: ({ question, next }) => question.weightOf(next.held),
  looseCoverage: ({ question, next }) => question.weightOf(next.heldLoosely & ~next.held),
  sentenceCoverage: ({ next }) => next.inOneSentence,
  windowCoverage: ({ next }) => next.inOneWindow,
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
  namedInLongerTitle: ({ next: { naming }, chain: { names } }) =>
    naming && names.some((terms) => terms !== naming.terms && (terms & naming.terms) === naming.terms),
  namedAfresh: (step) => isLater(step) * Number(isFresh(step) && step.next.naming?.capitals !== 0),
  namedAsOtherSide: (step) => isFresh(step) && step.next.naming?.coordinated && step.next.naming.capitals > 0,
  namedAgain: (step) => step.next.naming !== undefined && !isFresh(step),

  gain: (step) => isLater(step) * step.gain,
  newCoverage: (step) => isLater(step) * step.question.weightOf(step.next.heldLoosely & step.chain.open),
  shareOfOpen: ({ question, next, chain: { open } }) =>
    question.weightOf(next.held & open) / (question.weightOf(open) + 0.05),
  newInOneSentence: ({ question, next, chain: { open } }) =>
    most(next.bySentence, (held) => question.weightOf((held | next.inTopic) & open)),
  newPhrases: ({ question, next, chain: { open } }) => question.weightOf(next.inPhrases & open),
  newNames: ({ question, next, chain: { open } }) => question.weightOf(next.held & open & question.capitalised),
  newTopic: ({ question, next, chain: { untitled } }) => question.weightOf(next.inTopic & untitled),
  rarestNew: ({ question, next, chain: { open } }) =>
    next.held & open ? (question.terms[indexOf(next.held & open)]?.idf ?? 0) / 8 : 0,
  repeatedNames: ({ question, next, chain: { open } }) => question.weightOf(next.held & ~open & question.capitalised),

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
  arrivesAtOpenTerms: ({ question, arrival, chain: { open } }) => arrival && question.weightOf(arrival.sentence & open),
  arrivesAsFragment: ({ bridge, arrival }) => arrival?.fragment && bridge?.rarity,
  arrivesEarly: ({ bridge, arrival }) => bridge && arrival && bridge.rarity * Math.exp(-arrival.at / 10),
  bridgeWithGain: ({ bridge, gain }) => bridge && bridge.rarity * gain,
  sharedRarity: ({ connections }) => Math.log1p(most(connections, (one) => one.sharedRarity)),
  titleRarity: ({ connections }) => Math.log1p(most(connections, (one) => one.titleRarity)),
  titleShare: ({ connections }) => most(connections, (one) => one.titleShare),
  overlap: ({ connections }) => most(connections, (one) => one.overlap),
  sameTitle: ({ next, chain: { members } }) => members.some((member) => haveSameHeading(member, next)),
};

export const FEATURE_NAMES = [...Object.keys(ENDING), ...Object.keys(STEP)];
const ENDING_FEATURES = Object.values(ENDING);
const STEP_FEATURES = Object.values(STEP);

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
