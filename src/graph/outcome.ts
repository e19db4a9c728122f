import type { Reply } from "../contract/chat.js";
import type { Research } from "./reasoner.js";

export function outcomeOf({ plan, assessment, evidence }: Research): Reply["outcome"] {
  if (!plan.needsResearch) return "conversational";
  const findings = assessment?.findings ?? [];
  if (evidence.length === 0 || !findings.some((finding) => finding.sufficient)) return "abstained";
  return findings.every((finding) => finding.sufficient) ? "answered" : "partial";
}

/** What the last check could not find. Before any check, that is every sub-question. */
export function gapsOf({ plan, assessment }: Research): string[] {
  return plan.subQuestions.flatMap(({ text }, position) => {
    const finding = assessment?.findings[position];
    return finding?.sufficient ? [] : [finding?.missing || text];
  });
}
