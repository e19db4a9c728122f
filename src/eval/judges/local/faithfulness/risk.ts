import { sum } from "../../../../common/arithmetic.js";
import { chanceOf, type LogisticModel } from "../../../../common/linear-model.js";
import type { ClaimFeatures, Finding } from "./examine.js";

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

/** How sure a conflict is in an answer of one claim. Each further claim is another chance of a false one. */
const CONFLICT_CERTAINTY = 0.9;

export function answerFeatures(
  { findings, admitsGap }: Examination,
  claim: FaithfulnessModel["claim"],
): AnswerFeatures {
  const spellings = [...new Map(findings.flatMap((finding) => finding.spellings)).values()];
  // A copied sentence adds nothing, so an answer made of quotations is safe at any length.
  const faults = findings.map(({ features }) => (sum(Object.values(features)) > 0 ? chanceOf(claim, features) : 0));
  return {
    expectedFaults: Math.log(sum(faults) + 0.02),
    newSpellings: spellings.filter((found) => !found).length / (spellings.length || 1),
    admitsGap: Number(admitsGap),
  };
}

export function fittedRisk(examination: Examination, model: FaithfulnessModel): number {
  return chanceOf(model.answer, answerFeatures(examination, model.claim));
}

/** The fitted estimate, raised to the pass mark or above where a rule has found a fault. */
export function answerRisk(examination: Examination, model: FaithfulnessModel): number {
  const { findings } = examination;
  const fitted = fittedRisk(examination, model);
  const conflicts = findings.filter(({ conflict }) => conflict).length;
  if (conflicts === 0 && !findings.some(({ isInvented }) => isInvented)) return fitted;
  return Math.max(model.passMark, fitted + (1 - fitted) * CONFLICT_CERTAINTY * (conflicts / findings.length));
}
