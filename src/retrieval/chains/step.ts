import { sumOf } from "../../common/arithmetic.js";
import type { Candidate } from "./candidate.js";
import { type Arrival, type Bridge, type Connection, promiseOf, type Reference } from "./connection.js";
import type { Pool } from "./pool.js";
import type { Question, TermSet } from "./question.js";

/** A chain so far, and what it leaves of the question. */
export interface Progress {
  pool: Pool;
  question: Question;
  members: Candidate[];
  /** Terms that no member holds. */
  open: TermSet;
  /** Terms that are in no member's topic. */
  untitled: TermSet;
  /** Each term's strength in the member that holds it best. */
  strengths: number[];
  /** Members that already lead to another member. */
  spent: Set<Candidate>;
  topRelevance: number;
  /** The terms of each name in the question that the pool has a passage about. */
  names: TermSet[];
  /** The weight of the best of those that no member is about. */
  waitingName: number;
}

/** Adding one candidate to a chain, with the best link of each kind that any member has to it. */
export interface Step {
  chain: Progress;
  question: Question;
  next: Candidate;
  connections: Connection[];
  forward?: Reference;
  forwardIsSpent: boolean;
  backward?: Reference;
  bridge?: Bridge;
  arrival?: Arrival;
  bridgeIsSpent: boolean;
  /** What it adds to the chain's relevance. */
  gain: number;
}

/** A passage mostly leads to one other, so a second link from it counts for less. */
const SPENT_SHARE = 0.7;
const RARE = 0.6;

export function most<T>(items: T[], value: (item: T) => number): number {
  let greatest = 0;
  for (const item of items) greatest = Math.max(greatest, value(item));
  return greatest;
}

export function progressOf(pool: Pool, members: Candidate[]): Progress {
  const { question, candidates } = pool;
  const union = (pick: (member: Candidate) => TermSet): TermSet => members.reduce((set, one) => set | pick(one), 0);
  const untitled = question.all & ~union((member) => member.inTopic);
  const names = [
    ...new Set(candidates.filter(({ naming }) => naming?.capitals).map(({ naming }) => naming?.terms ?? 0)),
  ];
  const leadsTo = (from: Candidate, to: Candidate): boolean => {
    const { forward, bridge } = pool.connection(from, to);
    return forward ? !forward.asked : members.indexOf(from) < members.indexOf(to) && (bridge?.rarity ?? 0) > RARE;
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
    names,
    waitingName: most(names, (terms) => question.weightOf(terms & untitled)),
  };
}

export function stepOf(chain: Progress, next: Candidate): Step {
  const { pool, question, members, strengths } = chain;
  const connections = members.map((member) => pool.connection(member, next));
  const isSpent = members.map((member) => chain.spent.has(member));
  /** The index of the member whose connection is worth most. */
  const pick = (measure: (connection: Connection) => number, spentShare: number): number => {
    const worths = connections.map((connection, index) => measure(connection) * (isSpent[index] ? spentShare : 1));
    return Math.max(0, worths.indexOf(Math.max(...worths)));
  };
  const forward = pick((one) => worthOf(one.forward), SPENT_SHARE);
  const bridge = pick((one) => (one.bridge ? promiseOf(one.bridge) : 0), SPENT_SHARE);
  return {
    chain,
    question,
    next,
    connections,
    forward: connections[forward]?.forward,
    forwardIsSpent: isSpent[forward] ?? false,
    backward: connections[pick((one) => worthOf(one.backward), 1)]?.backward,
    bridge: connections[bridge]?.bridge,
    arrival: connections[bridge]?.arrival,
    bridgeIsSpent: isSpent[bridge] ?? false,
    gain: sumOf(next.strengths, (strength, index) => Math.max(0, strength - (strengths[index] ?? 0))),
  };
}

function worthOf(reference: Reference | undefined): number {
  return reference ? reference.certainty + reference.nearness : 0;
}
