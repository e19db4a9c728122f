import type { Key, Question } from "./question.js";
import { alike } from "./related-words.js";
import type { Source, Statement, Topic } from "./statements.js";

/** How well some text holds each key of a question, from 0 to 1. */
export type Match = number[];

/** A statement, set against a question. */
export interface Candidate<S extends Source = Source> {
  statement: Statement<S>;
  /** In its own words. */
  own: Match;
  /** In its title and headings. */
  heading: Match;
  /** In either, or in the statement that it leans on. */
  stated: Match;
  /** As stated, or, for less, in the text around it. */
  inContext: Match;
  /** The best chain that ends here, which may be this statement alone. */
  chain: Chain<S>;
  /** The worth of the best chain that goes on from here. */
  onward: number;
  /** The best chain that names its topic. The step from there may answer without using a word of the question. */
  referrer?: Chain<S>;
}

/** Statements, each of which names something that the next one tells of. */
export interface Chain<S extends Source = Source> {
  steps: Candidate<S>[];
  match: Match;
  /** The share of the question that it covers, less the cost of its links. */
  worth: number;
  cost: number;
}

const CREDIT = { alike: 0.8, related: 0.7, leansOn: 0.75, nearby: 0.35 };
const LINK_COST = { topic: 0.02, name: 0.06, word: 0.12 };
/** A step must bring a key of its own: more than another form of one that the chain has already. */
const LEAST_GAIN = 0.32;
const MOST_STEPS = 4;
const BEAM = 8;

export function share(keys: Key[], match: Match, weigh = (key: Key, _i: number): number => key.weight): number {
  let held = 0;
  let total = 0;
  for (const [i, key] of keys.entries()) {
    const weight = weigh(key, i);
    held += weight * (match[i] ?? 0);
    total += weight;
  }
  return total > 0 ? held / total : 0;
}

export function union(a: Match, b: Match, credit = 1): Match {
  return a.map((value, i) => Math.max(value, credit * (b[i] ?? 0)));
}

export function statedBy({ steps }: Pick<Chain, "steps">): Match {
  return steps.map((step) => step.stated).reduce((all, match) => union(all, match));
}

/** Whether one match holds a weighty key that another lacks. */
export function adds(keys: Key[], match: Match, other: Match): boolean {
  return keys.some((key, i) => !key.light && (match[i] ?? 0) - (other[i] ?? 0) >= LEAST_GAIN);
}

export function findChains<S extends Source>(question: Question, statements: Statement<S>[]): Candidate<S>[] {
  const candidates = matchAll(question, statements);
  const asked = new Set(question.keys.map((key) => key.term));
  const links = new Map<Candidate<S>, { to: Candidate<S>; cost: number }[]>();

  let frontier = anchors(question.keys, candidates).map((candidate) => candidate.chain);
  for (let length = 1; length < MOST_STEPS; length++) {
    const extended = new Set<Candidate<S>>();
    for (const chain of frontier.sort((a, b) => b.worth - a.worth).slice(0, BEAM)) {
      const last = chain.steps.at(-1) as Candidate<S>;
      if (!links.has(last)) links.set(last, linksFrom(last, candidates, asked));
      const held = statedBy(chain);
      for (const { to, cost: linkCost } of links.get(last) ?? []) {
        if (chain.steps.includes(to)) continue;
        if (linkCost === LINK_COST.topic && chain.worth > (to.referrer?.worth ?? 0)) to.referrer = chain;
        if (!adds(question.keys, to.stated, held) || !adds(question.keys, chain.steps[0]?.stated ?? [], to.stated))
          continue;
        const match = union(chain.match, to.inContext);
        const cost = chain.cost + linkCost;
        const worth = share(question.keys, match) - cost;
        for (const step of chain.steps) step.onward = Math.max(step.onward, worth);
        if (worth <= to.chain.worth) continue;
        to.chain = { steps: [...chain.steps, to], match, worth, cost };
        extended.add(to);
      }
    }
    frontier = [...extended].map((candidate) => candidate.chain);
  }
  return candidates;
}

/** A chain starts from what the question names, or, where it names nothing, from a good part of what it describes. */
function anchors<S extends Source>(keys: Key[], candidates: Candidate<S>[]): Candidate<S>[] {
  const named = candidates.filter(({ stated }) => keys.some((key, i) => key.inName && stated[i]));
  return named.length > 0
    ? named
    : candidates.filter(({ stated }) => keys.filter((key, i) => !key.light && stated[i]).length > 1);
}

function matchAll<S extends Source>({ keys }: Question, statements: Statement<S>[]): Candidate<S>[] {
  const topics = [...new Set(statements.map((statement) => statement.topic))];
  const vocabulary = [...new Set(topics.flatMap((topic) => [...topic.terms, ...topic.vocabulary]))];
  const variants = keys.map((key) => vocabulary.filter((term) => alike(term, key.term)));
  const match = (held: ReadonlySet<string>): Match =>
    keys.map((key, i) => {
      if (held.has(key.term)) return 1;
      if (variants[i]?.some((term) => held.has(term))) return CREDIT.alike;
      return key.related.some(({ terms }) => terms.every((term) => held.has(term))) ? CREDIT.related : 0;
    });

  const ofTopic = new Map(topics.map((topic) => [topic, [match(topic.terms), match(topic.vocabulary)] as const]));
  const ofStatement = new Map(statements.map((statement) => [statement, match(new Set(statement.terms))]));
  return statements.map((statement) => {
    const own = ofStatement.get(statement) ?? [];
    const [heading = [], nearby = []] = ofTopic.get(statement.topic) ?? [];
    const leanedOn = (statement.leansOn && ofStatement.get(statement.leansOn)) ?? [];
    const stated = union(union(own, heading), leanedOn, CREDIT.leansOn);
    const inContext = union(stated, nearby, CREDIT.nearby);
    const chain: Chain<S> = { steps: [], match: inContext, worth: share(keys, inContext), cost: 0 };
    const candidate = { statement, own, heading, stated, inContext, chain, onward: 0 };
    chain.steps.push(candidate);
    return candidate;
  });
}

/** A link runs through something that the question does not name: that is what makes it a hop. */
function linksFrom<S extends Source>(
  { statement: from }: Candidate<S>,
  candidates: Candidate<S>[],
  asked: Set<string>,
): { to: Candidate<S>; cost: number }[] {
  const isNew = (name: string[]): boolean => name.some((term) => !asked.has(term) && !from.topic.terms.has(term));
  const mentioned = from.names.filter(isNew);
  const namesTopic = (topic: Topic): boolean =>
    topic !== from.topic &&
    topic.aliases.some(
      (alias) =>
        isNew(alias) &&
        (alias.length > 1 ? holdsPhrase(from.terms, alias) : mentioned.some((name) => sameName(name, alias))),
    );
  const named = new Set([...new Set(candidates.map(({ statement }) => statement.topic))].filter(namesTopic));

  return candidates.flatMap((to) => {
    const { topic, names, leansOn, block } = to.statement;
    if (named.has(topic)) return [{ to, cost: LINK_COST.topic }];
    if (block === from.block && block.kind !== "paragraph") return [];
    const theirs = leansOn ? [...names, ...leansOn.names] : names;
    const shared = mentioned.filter((name) => theirs.some((other) => sameName(name, other)));
    if (shared.length === 0) return [];
    return [{ to, cost: shared.some((name) => name.length > 1) ? LINK_COST.name : LINK_COST.word }];
  });
}

/** A middle name or an initial makes no difference. */
function sameName(a: string[], b: string[]): boolean {
  return a[0] === b[0] && a.at(-1) === b.at(-1);
}

export function holdsPhrase(terms: string[], phrase: string[]): boolean {
  return terms.some((_, at) => phrase.every((term, i) => terms[at + i] === term));
}
