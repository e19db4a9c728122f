import type { TermStatistics } from "../../retrieval/types.js";
import { routeTo } from "../../text/reading/chains.js";
import type { Key } from "../../text/reading/keys.js";
import type { Question } from "../../text/reading/question.js";
import { terms } from "../../text/terms.js";
import type { Finding } from "./findings.js";
import type { Inquiry } from "./inquiry.js";
import { contentPhrases } from "./phrases.js";

/** A chain that covers less of its question than this leads nowhere. */
const PROMISING = 0.3;
const MOST_NAMES = 3;
const MOST_REWORDINGS = 3;

/** A longer question has words enough of its own to be found by, and more would only lead retrieval astray. */
const isBrief = (keys: Key[]): boolean => keys.filter((key) => !key.light).length <= 4;

/** The whole question goes first, since retrieval follows links best with all of it in view. */
export function openingQueries({ question, parts, background }: Inquiry, statistics: TermStatistics): string[] {
  const unknownIn = ({ keys }: Question): Key[] =>
    isBrief(keys) ? keys.filter((key) => !statistics.frequencies.get(key.term)) : [];
  const whole = reworded(
    question,
    parts.flatMap((part) => unknownIn(part.question)),
    statistics,
  );
  const each =
    parts.length > 1 ? parts.map((part) => reworded(part.question.text, unknownIn(part.question), statistics)) : [];
  return [whole, ...each, ...(background ? [`${whole} ${background}`] : [])];
}

/** Adds the documents' own words for some keys: "annual leave" for "vacation". */
function reworded(text: string, keys: Key[], { frequencies }: TermStatistics): string {
  const used = (key: Key): Key["related"] =>
    key.related.filter((word) => word.terms.every((term) => frequencies.get(term)));
  const words = keys.flatMap((key) => (key.light ? [] : used(key).slice(0, MOST_REWORDINGS)));
  return words.length > 0 ? `${text} (${[...new Set(words.map((word) => word.text))].join(", ")})` : text;
}

/** What to search for next, where a finding has a gap. */
export function furtherQueries(finding: Finding, statistics: TermStatistics): string[] {
  const { question, role, sufficient } = finding;
  if (!sufficient && role !== "answer") return [question.text];
  if (role === "step") return [];
  const vague = !sufficient && isBrief(question.keys);
  return vague ? [reworded(question.text, question.keys, statistics)] : nextHop(finding, statistics);
}

/** The names that the best chain has turned up, with the words of the question that it leaves uncovered. */
function nextHop({ question, readings, sufficient }: Finding, { frequencies }: TermStatistics): string[] {
  const { keys, asked, text } = question;
  const [chain] = readings
    .slice(0, 3)
    .map((reading) => routeTo(question, reading))
    .sort((a, b) => b.worth - a.worth);
  if (!chain || chain.worth < PROMISING) return [];

  const lacking = keys.filter((key, i) => !key.light && (chain.inContext[i] ?? 0) < 0.5 && frequencies.get(key.term));
  // A chain can cover most of a nested question and still stop short of what it asks for.
  const lacksLastHop =
    question.nested && question.kind !== "nationality" && lacking.some((key) => question.focus.includes(key.term));
  if (sufficient && !lacksLastHop) return [];
  const words = contentPhrases(text)
    .flatMap((phrase) => phrase.text.split(" "))
    .filter((word) => terms(word).some((term) => lacking.some((key) => key.term === term)));
  const leads = (chain.steps.at(-1)?.statement.names ?? [])
    .filter((name) => name.kind !== "opener" && name.terms.some((term) => !asked.has(term)))
    .map((name) => name.text);
  if (leads.length === 0 || words.length === 0) return [];
  return [[...[...new Set(leads)].slice(0, MOST_NAMES), ...words].join(" ")];
}
