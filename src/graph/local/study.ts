import type { Passage } from "../../contract/passage.js";
import type { TermStatistics } from "../../retrieval/types.js";
import type { Research, ToolRequest } from "../reasoner.js";
import { breaksOff, continuation } from "./continuation.js";
import { type Finding, findingsOf } from "./findings.js";
import type { Inquiry } from "./inquiry.js";
import { merge, rank } from "./ranking.js";
import { furtherQueries } from "./searches.js";
import { type Quoted, select } from "./selection.js";

/** What the evidence so far amounts to. */
export interface Study {
  /** One for each sub-question. */
  findings: Finding[];
  /** Best first. */
  passages: Passage[];
  /** What an answer would quote, in order. */
  quoted: Quoted[];
  /** What would be worth calling next. */
  calls: Omit<ToolRequest, "id">[];
}

const MOST_SEARCH_HOPS = 3;

export function study(
  { parts, discussed }: Inquiry,
  statistics: TermStatistics,
  { outcomes, hops }: Pick<Research, "outcomes" | "hops">,
): Study {
  const searches = outcomes.filter(({ name }) => name === "search");
  const opening = searches.filter(({ hop }) => hop === searches[0]?.hop);
  const passages = merge(searches);
  const first = parts.flatMap((part) => findingsOf(part, merge(opening), statistics));
  const later =
    opening.length < searches.length ? parts.flatMap((part) => findingsOf(part, passages, statistics, true)) : first;
  const findings = later.map((finding, i) => (!finding.sufficient && first[i]?.sufficient ? first[i] : finding));
  const runs = outcomes.filter(({ name }) => name === "read").map((outcome) => outcome.passages);
  // A step is quoted only where it is as far as its chain got.
  const reached = findings.filter(
    ({ sufficient, role }, i) => sufficient && (role !== "step" || !findings[i + 1]?.sufficient),
  );
  const chosen = reached.flatMap(select);

  const queries = hops < MOST_SEARCH_HOPS ? findings.flatMap((finding) => furtherQueries(finding, statistics)) : [];
  const cut = chosen.filter(breaksOff).map(({ source }) => source.id);
  const made = new Set(outcomes.map(({ args }) => args.query ?? args.passageId));
  const calls = [...new Set([...queries, ...cut])]
    .filter((wanted) => !made.has(wanted))
    .map((wanted) =>
      typeof wanted === "string"
        ? { name: "search", args: { query: wanted } }
        : { name: "read", args: { passageId: wanted } },
    );

  const quoted = [...new Set([...chosen, ...chosen.flatMap((statement) => continuation(statement, runs))])];
  return { findings, passages: rank(passages, findings, discussed), quoted, calls };
}
