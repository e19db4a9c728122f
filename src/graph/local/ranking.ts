import type { Passage } from "../../contract/passage.js";
import type { ToolOutcome } from "../reasoner.js";
import type { Finding } from "./findings.js";

/** Later hops search for less than the whole question, so they count for less. */
const LATER_HOP_WEIGHT = 0.4;

/** All that the searches found, by reciprocal rank: each one's best passages stay near the top. */
export function merge(outcomes: ToolOutcome[]): Passage[] {
  const firstHop = outcomes[0]?.hop;
  const merged = new Map<number, { passage: Passage; votes: number }>();
  for (const { passages, hop } of outcomes) {
    for (const [rank, passage] of passages.entries()) {
      const entry = merged.get(passage.id) ?? { passage, votes: 0 };
      entry.votes += (hop === firstHop ? 1 : LATER_HOP_WEIGHT) / (rank + 2);
      merged.set(passage.id, entry);
    }
  }
  return [...merged.values()].sort((a, b) => b.votes - a.votes).map(({ passage }) => passage);
}

/** Retrieval's order, moved by what reading found: a passage gains the chance that a right chain runs through it. */
export function rank(passages: Passage[], findings: Finding[]): Passage[] {
  const merit = new Map(passages.map((passage, i) => [passage, 1 / (i + 2)]));
  for (const readings of new Set(findings.map((finding) => finding.readings))) {
    for (const { chain, chance } of readings.slice(0, 10)) {
      for (const source of new Set(chain.steps.map((step) => step.statement.source))) {
        merit.set(source, (merit.get(source) ?? 0) + 0.5 * chance);
      }
    }
  }
  return passages.toSorted((a, b) => (merit.get(b) ?? 0) - (merit.get(a) ?? 0));
}
