import type { TermStatistics } from "../../retrieval/types.js";
import { share } from "../../text/reading/matching.js";
import type { Key } from "../../text/reading/question.js";
import { terms } from "../../text/terms.js";
import type { Finding } from "./findings.js";
import type { Inquiry } from "./inquiry.js";
import { contentPhrases, properNames } from "./phrases.js";

/** A chain that covers this much of its question needs no further hop. */
const COMPLETE = 0.75;
/** One that covers less than this leads nowhere. */
const PROMISING = 0.3;
const MOST_NAMES = 3;
const MOST_REWORDINGS = 3;

/** The whole question goes first, since retrieval follows links best with all of it in view. */
export function openingQueries({ question, parts, background }: Inquiry, statistics: TermStatistics): string[] {
  const reworded = (text: string, keys: Key[]): string =>
    [text, ...keys.flatMap((key) => rewordings(key, statistics))].join(" ");
  const whole = reworded(
    parts.length > 1 ? question : (parts[0]?.question.text ?? question),
    parts.flatMap((part) => part.question.keys),
  );
  const each = parts.length > 1 ? parts.map((part) => reworded(part.question.text, part.question.keys)) : [];
  return [whole, ...each, ...(background ? [`${whole} ${background}`] : [])];
}

/** The documents' own words for one that they never use: "annual leave" for "vacation". */
function rewordings(key: Key, { frequencies }: TermStatistics): string[] {
  if (key.light || frequencies.get(key.term)) return [];
  const used = key.related.filter((word) => word.terms.every((term) => frequencies.get(term)));
  return used.slice(0, MOST_REWORDINGS).map((word) => word.text);
}

/** For a finding with a gap: what its best chain has turned up, with the words that the chain leaves uncovered. */
export function furtherQueries(
  { question, readings, role, sufficient }: Finding,
  { frequencies }: TermStatistics,
): string[] {
  if (role === "step") return sufficient ? [] : [question.text];
  const chain = readings
    .slice(0, 3)
    .map((reading) => reading.chain)
    .sort((a, b) => b.worth - a.worth)[0];
  if (role === "side" && !sufficient) return [question.text];
  if (!chain || chain.worth < PROMISING || (sufficient && share(question.keys, chain.inContext) >= COMPLETE)) return [];

  const lacking = question.keys.filter(
    (key, i) => !key.light && (chain.inContext[i] ?? 0) < 0.5 && frequencies.get(key.term),
  );
  const isLacking = (word: string): boolean => terms(word).some((term) => lacking.some((key) => key.term === term));
  const words = contentPhrases(question.text).flatMap(({ text }) => text.split(" ").filter(isLacking));

  const asked = new Set(question.keys.map((key) => key.term));
  const leads = properNames(chain.steps.at(-1)?.statement.text ?? "")
    .map((name) => name.text)
    .filter((name) => terms(name).some((term) => !asked.has(term)));
  return leads.length > 0 && words.length > 0 ? [[...new Set(leads)].slice(0, MOST_NAMES).concat(words).join(" ")] : [];
}
