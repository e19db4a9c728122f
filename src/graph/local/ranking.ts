import type { Passage } from "../../contract/passage.js";
import { statementsOf } from "../../text/reading/statements.js";
import type { ToolOutcome } from "../reasoner.js";
import type { Finding } from "./findings.js";

/** Later hops search for less than the whole question, so they count for less. */
const LATER_HOP_WEIGHT = 0.4;
const READING_WEIGHT = 0.5;
const CONVERSATION_WEIGHT = 0.25;
const READINGS_HEEDED = 10;

const reciprocal = (rank: number): number => 1 / (rank + 2);

/** All that the searches found, by reciprocal rank: each one's best passages stay near the top. */
export function merge(searches: ToolOutcome[]): Passage[] {
  const merged = new Map<number, { passage: Passage; votes: number }>();
  for (const { passages, hop } of searches) {
    for (const [rank, passage] of passages.entries()) {
      const entry = merged.get(passage.id) ?? { passage, votes: 0 };
      entry.votes += (hop === searches[0]?.hop ? 1 : LATER_HOP_WEIGHT) * reciprocal(rank);
      // A score is relative to its own search, so a passage keeps its best among the opening ones.
      if (hop === searches[0]?.hop && passage.score > entry.passage.score) entry.passage = passage;
      merged.set(passage.id, entry);
    }
  }
  return [...merged.values()].sort((a, b) => b.votes - a.votes).map(({ passage }) => passage);
}

/** Retrieval's order, moved by the chance that the right chain runs through a passage, and by the talk so far. */
export function rank(passages: Passage[], findings: Finding[], discussed: ReadonlySet<string>): Passage[] {
  const affinities = passages.map((passage) => affinity(passage, discussed));
  const closest = Math.max(...affinities) || 1;
  const merit = new Map(
    passages.map((passage, i) => [passage, reciprocal(i) + (CONVERSATION_WEIGHT * (affinities[i] ?? 0)) / closest]),
  );
  for (const readings of new Set(findings.map((finding) => finding.readings))) {
    for (const { chain, chance } of readings.slice(0, READINGS_HEEDED)) {
      for (const source of new Set(chain.steps.map((step) => step.statement.source))) {
        merit.set(source, (merit.get(source) ?? 0) + READING_WEIGHT * chance);
      }
    }
  }
  return passages.toSorted((a, b) => (merit.get(b) ?? 0) - (merit.get(a) ?? 0));
}

function affinity(passage: Passage, discussed: ReadonlySet<string>): number {
  if (discussed.size === 0) return 0;
  const own = [...new Set(statementsOf(passage).flatMap((statement) => statement.terms))];
  return own.filter((term) => discussed.has(term)).length / Math.sqrt(own.length + 1);
}
