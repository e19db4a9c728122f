import type { Alignment } from "../align.js";
import type { Evidence, Source } from "../evidence.js";
import type { Token } from "../tokens.js";
import { findMisplacedDetail } from "./misplaced.js";
import { negatesCopy, negatesSense } from "./polarity.js";
import { altersCopy, altersPhrase } from "./substitution.js";

/** The sentence that a claim contradicts, if any. `alignments` come best first. */
export function findConflict(claim: Token[], alignments: Alignment[], evidence: Evidence): Source | undefined {
  const [best, ...others] = alignments;
  if (!best) return undefined;
  const contradictsBest =
    altersCopy(claim, best) ||
    negatesCopy(best) ||
    altersPhrase(claim, best, others) ||
    negatesSense(claim, best, others);
  return contradictsBest ? best.source : findMisplacedDetail(claim, evidence);
}
