import { sum } from "../../common/arithmetic.js";
import { weigh } from "../../common/linear-model.js";
import { isSpecific } from "./answer-kinds.js";
import weights from "./answer-weights.json" with { type: "json" };
import { type Candidate, findChains } from "./chains.js";
import { answerFeatures } from "./features.js";
import { share } from "./matching.js";
import type { Question } from "./question.js";
import { type Source, statementsOf } from "./statements.js";

export interface Reading<S extends Source = Source> extends Candidate<S> {
  /** That the answer is here, given that it is in the sources at all. */
  chance: number;
}

const SIGNPOST =
  /^(?:for (?:more|further|additional) (?:information|details)|see (?:also|the)|to learn more|read more)\b/i;
const ONLY_A_LINK = /^\W*\[[^\]]{1,200}\]\([^)]{1,500}\)[^\w\n]*(?:\n|$)/;
const BACKGROUND_LOG_ODDS = 1.2;
const OPENING_LOG_ODDS = { page: 6.5, section: 3.5 };
const MOST_STATEMENTS = 600;

export function candidatesIn<S extends Source>(question: Question, sources: S[]): Candidate<S>[] {
  return findChains(question, sources.flatMap((source) => statementsOf(source)).slice(0, MOST_STATEMENTS));
}

/** Every statement of the sources, the likeliest to answer the question first. `sources` come best first. */
export function read<S extends Source>(question: Question, sources: S[]): Reading<S>[] {
  const candidates = candidatesIn(question, sources);
  const features = answerFeatures(question, candidates, sources);
  const odds = candidates.map((candidate, i) =>
    Math.exp(weigh(weights, features[i] ?? {}) + judgement(question, candidate)),
  );
  const total = sum(odds);
  return candidates
    .map((candidate, i) => ({ ...candidate, chance: (odds[i] ?? 0) / total }))
    .sort((a, b) => b.chance - a.chance);
}

/** Log-odds that are set, not fitted: the public questions are about encyclopaedia prose, which has none of these. */
function judgement(
  { kind, keys, background }: Question,
  { statement, heading, stated, inContext, values, opensTopic }: Candidate,
): number {
  const { block, raw, text, terms, topic, position, source } = statement;
  const headingTerms = heading.filter((held) => held > 0).length;
  const signs: [holds: boolean, logOdds: number][] = [
    [SIGNPOST.test(text) || ONLY_A_LINK.test(raw), -4],
    [block.kind === "paragraph" && !/[\d.!:。！]/.test(text) && terms.length < 4, -3],
    [(kind === "number" || kind === "money") && values.length === 0 && !text.endsWith(":"), -1.5],
    [source.deprecated === true, -1.5],
    [block.kind === "code" && kind !== "steps", -1],
    [kind === "steps" && (text.endsWith(":") || /^(?:to |\s*1\\?[.)] )/i.test(raw)), 1],
    [kind === "overview" && position === 0 && !source.section, 3],
    [source.overview === true, kind === "overview" ? 5 : -2],
    [(kind === "description" || kind === "overview") && position === 0 && headingTerms > 0, 1.5],
    // An entry of a reference list or table opens with what it defines.
    [block.kind !== "paragraph" && keys.some((key) => key.inName && key.term === terms[0]), 1.5],
  ];
  const recalled = background.filter((term) => topic.terms.has(term) || terms.includes(term)).length;
  const inKeeping = share(keys, stated) * Math.min(2, recalled) * BACKGROUND_LOG_ODDS;
  // A page or section on the very subject answers a general question best from its opening.
  const isPage = topic.heading === topic.title;
  const general = kind === "description" || kind === "steps" || (kind === "yes_no" && isPage);
  const onSubject = isSpecific(kind) ? 0 : Math.sqrt(opensTopic) * share(keys, inContext) ** (general ? 1 : 2);
  const opening = onSubject * (isPage ? OPENING_LOG_ODDS.page : OPENING_LOG_ODDS.section);
  return signs.reduce((total, [holds, logOdds]) => total + (holds ? logOdds : 0), inKeeping + opening);
}
