import type { LogisticModel } from "../../src/common/linear-model.js";
import { extractClaims } from "../../src/eval/judges/local/faithfulness/claims.js";
import { Examiner, type Finding } from "../../src/eval/judges/local/faithfulness/examine.js";
import {
  answerFeatures,
  type Examination,
  type FaithfulnessModel,
} from "../../src/eval/judges/local/faithfulness/risk.js";
import { reweighted } from "../../src/eval/statistics.js";
import { admitsGap } from "../../src/text/refusal.js";
import { type Example, fitLogistic } from "../logistic-regression.js";
import type { LabelledRow } from "./labelled-sets.js";

/** The set closest to the product's job. The risk is calibrated to it, at the share of its test split that is unfaithful. */
export const MAIN_SET = "ragtruth-qa";
export const PREVALENCE = 0.18;
/** A calibrated risk gives its best F1 when cut near half of that F1. A search on so few rows would chase noise. */
const PASS_MARK = 0.35;
const PENALTY = 3;

/** What one row of each set counts for. The larger, less similar sets only steady the fit. */
export const SET_WEIGHTS: Record<string, number> = {
  [MAIN_SET]: 1,
  mtrag: 1,
  "ragtruth-summary": 0.1,
  q2: 0.1,
  "begin-wow": 0.025,
};

export interface ExaminedRow extends Examination {
  set: string;
  group: string;
  positive: boolean;
  /** Each finding, with whether its sentence was marked as unsupported. Empty where the set marks no spans. */
  marked: { finding: Finding; positive: boolean }[];
}

export function examineRow({ question, response, contexts, faithful, spans, set, group }: LabelledRow): ExaminedRow {
  const examiner = new Examiner(
    question ?? "",
    contexts.map((text) => ({ text })),
  );
  const claims = examiner.examine(extractClaims(response)).flatMap(({ findings, start, end }) => {
    const positive = spans?.some((span) => span.start < end - 1 && span.end > start + 1) ?? false;
    return findings.map((finding) => ({ finding, positive }));
  });
  const findings = claims.map(({ finding }) => finding);
  return { set, group, positive: !faithful, findings, admitsGap: admitsGap(response), marked: spans ? claims : [] };
}

/** Fits the claim model on marked sentences, then the answer model on whole answers. */
export function train(rows: readonly ExaminedRow[]): FaithfulnessModel {
  const claim = fitAcrossSets(
    rows.flatMap(({ set, marked }) =>
      marked.map(({ finding, positive }) => ({ set, features: finding.features, positive })),
    ),
  );
  const answers = rows
    .filter(({ findings }) => findings.length > 0)
    .map((row) => ({ set: row.set, features: answerFeatures(row, claim), positive: row.positive }));
  const answer = fitAcrossSets([
    ...reweighted(
      answers.filter(({ set }) => set === MAIN_SET),
      PREVALENCE,
    ),
    ...answers.filter(({ set }) => set !== MAIN_SET),
  ]);
  return { claim, answer, passMark: PASS_MARK };
}

/** Each set's labellers had their own strictness, so each gets its own bias. Only the main set's is kept. */
function fitAcrossSets<Name extends string>(examples: (Example<Name> & { set: string })[]): LogisticModel<Name> {
  const others = Object.keys(SET_WEIGHTS).filter((set) => set !== MAIN_SET);
  const { bias, weights } = fitLogistic<string>(
    examples
      .filter(({ set }) => set in SET_WEIGHTS)
      .map(({ set, features, positive, weight = 1 }) => ({
        features: { ...features, ...Object.fromEntries(others.map((other) => [other, Number(other === set)])) },
        positive,
        weight: weight * (SET_WEIGHTS[set] ?? 0),
      })),
    PENALTY,
  );
  const own = Object.entries(weights).filter(([name]) => !others.includes(name));
  return { bias, weights: Object.fromEntries(own) as Record<Name, number> };
}
