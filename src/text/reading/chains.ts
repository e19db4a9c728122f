import { isSpecific } from "./answer-kinds.js";
import type { Key } from "./keys.js";
import { type LinkKind, linksFrom } from "./links.js";
import { adds, type Match, type Matched, matchAll, share, union } from "./matching.js";
import type { Question } from "./question.js";
import type { Source, Statement } from "./statements.js";

export interface Candidate<S extends Source = Source> extends Matched<S> {
  /** The best chain that ends here and gains a key at each step. It may be this statement alone. */
  chain: Chain<S>;
  /** The best chain that names its topic. The step from there may answer without using a word of the question. */
  referrer?: Chain<S>;
  /** The worth of the best chain that goes on from here. */
  onward: number;
}

/** Statements, each of which names something that the next one tells of. */
export interface Chain<S extends Source = Source> {
  steps: Candidate<S>[];
  stated: Match;
  inContext: Match;
  cost: number;
  /** The share of the question that it covers, less the cost of its links. */
  worth: number;
}

const LINK_COST: Record<LinkKind, number> = { topic: 0.02, name: 0.06, word: 0.12 };
const MOST_STEPS = 4;
const BEAM = 8;

export function findChains<S extends Source>(question: Question, statements: Statement<S>[]): Candidate<S>[] {
  const { keys, asked } = question;
  const candidates = matchAll(question, statements).map((matched) => {
    const { stated, inContext } = matched;
    const chain: Chain<S> = { steps: [], stated, inContext, cost: 0, worth: share(keys, inContext) };
    const candidate: Candidate<S> = { ...matched, chain, referrer: undefined, onward: 0 };
    chain.steps.push(candidate);
    return candidate;
  });

  let frontier = anchors(question, candidates);
  for (let length = 1; length < MOST_STEPS; length++) {
    const extended = new Set<Candidate<S>>();
    const beam = frontier.sort((a, b) => b.chain.worth - a.chain.worth).slice(0, BEAM);
    for (const { statement, chain } of beam.map((candidate) => ({ ...candidate }))) {
      const linkTo = linksFrom(statement, asked);
      for (const to of candidates) {
        const link = chain.steps.includes(to) ? undefined : linkTo(to.statement);
        if (link === "topic" && chain.worth > (to.referrer?.worth ?? 0)) to.referrer = chain;
        if (!link || !adds(keys, to.stated, chain.stated) || !adds(keys, chain.steps[0]?.stated ?? [], to.stated))
          continue;
        const longer = extend(keys, chain, to, link);
        for (const step of chain.steps) step.onward = Math.max(step.onward, longer.worth);
        if (longer.worth <= to.chain.worth) continue;
        to.chain = longer;
        extended.add(to);
      }
    }
    frontier = [...extended];
  }
  return candidates;
}

/** A chain starts from what the question names, or, where it names nothing, from a good part of what it describes. */
function anchors<S extends Source>({ keys, names }: Question, candidates: Candidate<S>[]): Candidate<S>[] {
  // A hop takes one word to say what it follows, and another to say what is wanted there.
  if (keys.filter((key) => !key.light && !key.inName).length < 2) return [];
  const holds = ({ inContext }: Candidate<S>, term: string): boolean =>
    Boolean(inContext[keys.findIndex((key) => key.term === term)]);
  const tests = [
    (candidate: Candidate<S>) =>
      names.some((name) => name.filter((term) => holds(candidate, term)).length > name.length / 2),
    ({ stated }: Candidate<S>) => keys.filter((key, i) => !key.light && stated[i]).length > 1,
  ];
  return tests.map((test) => candidates.filter(test)).find((some) => some.length > 0) ?? [];
}

function extend<S extends Source>(keys: Key[], chain: Chain<S>, to: Candidate<S>, link: LinkKind): Chain<S> {
  const inContext = union(chain.inContext, to.inContext);
  const cost = chain.cost + LINK_COST[link];
  const worth = share(keys, inContext) - cost;
  return { steps: [...chain.steps, to], stated: union(chain.stated, to.stated), inContext, cost, worth };
}

/** How a reader gets from the question to a candidate: by its chain, or from the statement that refers to it. */
export function routeTo<S extends Source>({ keys }: Question, candidate: Candidate<S>): Chain<S> {
  const { chain, referrer } = candidate;
  const referred = referrer && referrer.worth > chain.worth && adds(keys, referrer.stated, chain.stated);
  return referred ? extend(keys, referrer, candidate, "topic") : chain;
}

/** Whether a chain states every weighty key of the question, and ends on the kind of answer that it asks for. */
export function settles({ keys, kind }: Question, { stated, steps }: Chain): boolean {
  return keys.every((key, i) => key.light || stated[i]) && (!isSpecific(kind) || steps.at(-1)?.values.length !== 0);
}
