import type { Diagnosis } from "../../src/contract/score.js";
import type { Turn } from "../../src/contract/turn.js";
import { HEADLINE_METRICS } from "../../src/contract/worst-score.js";
import { words } from "./format.js";

export const CAUSES: Record<Diagnosis["cause"], string> = {
  not_in_documents: "Not in the documents",
  retrieval_missed: "Retrieval missed it",
  dropped_from_context: "Found but dropped",
  unsupported_generation: "Unsupported generation",
  stale_or_conflicting_sources: "Stale or conflicting sources",
  tool_misuse: "Tool misuse",
  provider_failure: "Provider failure",
};

export const OUTCOMES: Record<Turn["outcome"], string> = {
  answered: "Answered",
  partial: "Partial",
  abstained: "Abstained",
  conversational: "Small talk",
  failed: "Failed",
  cancelled: "Cancelled",
};

const METRICS = new Map([
  ["tool_call_accuracy", "Tool-call accuracy"],
  ["tool_call_f1", "Tool-call F1"],
  ["precision_at_k", "Precision@k"],
  ["recall_at_k", "Recall@k"],
  ["mrr", "MRR"],
  ["ndcg", "nDCG"],
]);

export function metricName(metric: string): string {
  return METRICS.get(metric) ?? words(metric);
}

/** The headline metrics first, then the rest by name. */
export function byMetric(a: string, b: string): number {
  const rank = (metric: string): number => [...HEADLINE_METRICS, metric].indexOf(metric);
  return rank(a) - rank(b) || a.localeCompare(b);
}

export function documentName({ title, documentId }: { title?: string; documentId?: string }): string {
  return title || documentId || "Untitled";
}
