import type { Passage } from "../contract/passage.js";
import { estimateTokens } from "../text/token-estimate.js";
import type { ToolOutcome } from "./reasoner.js";

/** Orders all that the tools found, and cuts it to the context budget. The best passage is always kept. */
export function gatherEvidence(
  outcomes: ToolOutcome[],
  ranking: number[],
  contextTokens: number,
): { evidence: Passage[]; dropped: Passage[] } {
  const found = interleave(outcomes);
  const ranked = ranking.flatMap((id) => found.get(id) ?? []);
  const evidence: Passage[] = [];
  const dropped: Passage[] = [];
  let room = contextTokens;
  for (const passage of new Set([...ranked, ...found.values()])) {
    const tokens = estimateTokens(passage.title + (passage.section ?? "") + passage.text);
    const fits = tokens <= room || evidence.length === 0;
    (fits ? evidence : dropped).push(passage);
    if (fits) room -= tokens;
  }
  return { evidence, dropped };
}

/** Each call's best passage, then each call's second, so that no call crowds out the rest. Later hops go first. */
function interleave(outcomes: ToolOutcome[]): Map<number, Passage> {
  const lists = outcomes.toSorted((a, b) => b.hop - a.hop).map((outcome) => outcome.passages);
  const found = new Map<number, Passage>();
  for (let rank = 0; lists.some((list) => rank < list.length); rank++) {
    for (const list of lists) {
      const passage = list[rank];
      if (passage && !found.has(passage.id)) found.set(passage.id, passage);
    }
  }
  return found;
}
