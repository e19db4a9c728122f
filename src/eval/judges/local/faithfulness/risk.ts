import { sum } from "../../../statistics.js";
import type { ClaimFeatures, Finding } from "./examine.js";
import { type LogisticModel, predict } from "./logistic.js";

export type AnswerFeatures = Record<"expectedFaults" | "newSpellings" | "admitsGap", number>;

export interface FaithfulnessModel {
  /** The chance that one claim is unsupported. */
  claim: LogisticModel<keyof ClaimFeatures>;
  /** The chance that an answer holds any such claim. */
  answer: LogisticModel<keyof AnswerFeatures>;
  /** An answer fails from this risk up. */
  passMark: number;
}

export interface Examination {
  findings: Finding[];
  /** A writer who says that the sources are silent, and goes on, is often drawing on memory. */
  admitsGap: boolean;
}

/** In answers that models wrote freely, a conflict is a false alarm about as often as not. */
const CONFLICT_PRECISION = 0.5;

export function answerFeatures(
  { findings, admitsGap }: Examination,
  claim: FaithfulnessModel["claim"],
): AnswerFeatures {
  const spellings = [...new Map(findings.flatMap((finding) => finding.spellings)).values()];
  // A copied sentence adds nothing, so an answer made of quotations is safe at any length.
  const faults = findings.map(({ features }) => (sum(Object.values(features)) > 0 ? predict(claim, features) : 0));
  return {
    expectedFaults: Math.log(sum(faults) + 0.02),
    newSpellings: spellings.filter((found) => !found).length / (spellings.length || 1),
    admitsGap: Number(admitsGap),
  };
}

export function fittedRisk(examination: Examination, model: FaithfulnessModel): number {
  return predict(model.answer, answerFeatures(examination, model.claim));
}

/** The fitted estimate, raised past the pass mark where a rule has found a fault. */
export function answerRisk(examination: Examination, model: FaithfulnessModel): number {
  const { findings } = examination;
  const fitted = fittedRisk(examination, model);
  if (findings.some(({ conflict }) => conflict)) return fitted + (1 - fitted) * CONFLICT_PRECISION;
  // The estimate has weighed what is invented already, so that only has to fail the answer.
  return findings.some(({ isInvented }) => isInvented) ? Math.max(fitted, model.passMark) : fitted;
}
