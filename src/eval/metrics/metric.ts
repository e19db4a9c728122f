import type { Claim } from "../../contract/score.js";
import type { Criterion, NotApplicable, Rating, Verdicts } from "../judges/judge.js";
import type { Sample } from "../sample.js";

export type Measurement =
  | (Rating & {
      /** Where the verdict does not follow from the pass mark. */
      passed?: boolean;
      risk?: number;
      claims?: Claim[];
    })
  | NotApplicable;

export interface Metric {
  name: string;
  threshold: number;
  lowerIsBetter?: boolean;
  /** What it compares the sample with. A metric that needs nothing is live: it scores every turn. */
  needs?: { what: string; given(sample: Sample): boolean };
  /** The name that its score carries, where the judge does not give it alone. */
  scorer?(sample: Sample, judge: string): string;
  /** What it will ask the judge to vote on. */
  criteria?(sample: Sample): Criterion[];
  measure(sample: Sample, verdicts: Verdicts, signal?: AbortSignal): Promise<Measurement>;
}

/** A share of nothing is 0. */
export function shareOf<T>(items: readonly T[], counts: (item: T) => unknown): number {
  return items.length === 0 ? 0 : items.filter(counts).length / items.length;
}

export function f1(precision: number, recall: number): number {
  return precision + recall === 0 ? 0 : (2 * precision * recall) / (precision + recall);
}

const LISTED = 3;
const LISTED_CHARS = 120;

/** The end of a reason, such as ` Missing: "a", "b".`, or nothing where there are no items. */
export function listing(label: string, items: string[]): string {
  if (items.length === 0) return "";
  const shown = items
    .slice(0, LISTED)
    .map((item) => item.replace(/\.$/, ""))
    .map((item) => `"${item.length > LISTED_CHARS ? `${item.slice(0, LISTED_CHARS).toWellFormed()}…` : item}"`);
  return ` ${label}: ${shown.join(", ")}${items.length > LISTED ? ` and ${items.length - LISTED} more` : ""}.`;
}
