import { chanceOf } from "../../../../common/linear-model.js";
import type { Claim } from "../../../../contract/score.js";
import { admitsGap } from "../../../../text/refusal.js";
import { extractClaims } from "./claims.js";
import type { Context } from "./evidence.js";
import { Examiner, type Finding } from "./examine.js";
import { FITTED } from "./fitted.js";
import { withoutFraming } from "./framing.js";
import { answerRisk, fittedRisk } from "./risk.js";

export interface FaithfulnessInput {
  question: string;
  answer: string;
  contexts: readonly Context[];
}

export interface Faithfulness {
  /** Empty where the answer asserts nothing. */
  claims: Claim[];
  /** The estimated chance that the answer holds any unsupported claim. */
  risk: number;
  /** True exactly when every claim is supported. */
  passed: boolean;
}

/** In an answer that fails, a claim is blamed if its chance of being unsupported is at least this share of the worst. */
const BLAME = 0.6;

export function checkFaithfulness({ question, answer, contexts }: FaithfulnessInput): Faithfulness {
  return judge(extractClaims(answer), new Examiner(question, contexts), admitsGap(answer));
}

/** Checks one sentence against these passages alone. */
export function checkClaim(text: string, contexts: readonly Context[]): Claim {
  const { claims } = judge([{ text, statement: withoutFraming(text) }], new Examiner("", contexts), false);
  return claims[0] ?? { text, verdict: "unsupported" };
}

function judge(claims: { text: string; statement: string }[], examiner: Examiner, hasGap: boolean): Faithfulness {
  if (claims.length === 0) return { claims: [], risk: 0, passed: true };
  if (examiner.evidence.isEmpty) {
    return { claims: claims.map(({ text }) => ({ text, verdict: "unsupported" })), risk: 1, passed: false };
  }
  const examined = examiner.examine(claims);
  const findings = examined.flatMap((claim) => claim.findings);
  const risk = answerRisk({ findings, admitsGap: hasGap }, FITTED);
  const isBlamed = blame(findings, fittedRisk({ findings, admitsGap: hasGap }, FITTED) >= FITTED.passMark);
  return {
    claims: examined.map((claim) => verdict(claim.text, claim.findings, isBlamed)),
    risk,
    passed: risk < FITTED.passMark,
  };
}

/** Doubts that are small in each claim can add up to a failed answer. Then the most doubtful claims are named. */
function blame(findings: Finding[], doubtful: boolean): (finding: Finding) => boolean {
  const doubt = ({ features }: Finding): number => chanceOf(FITTED.claim, features);
  const worst = findings.reduce((most, finding) => Math.max(most, doubt(finding)), 0);
  return (finding) => finding.isInvented || (doubtful && doubt(finding) >= Math.min(0.5, BLAME * worst));
}

function verdict(text: string, findings: Finding[], isBlamed: (finding: Finding) => boolean): Claim {
  const conflict = findings.find((finding) => finding.conflict)?.conflict;
  if (!conflict && findings.some(isBlamed)) return { text, verdict: "unsupported" };
  const source = conflict ?? findings[0]?.source;
  const evidence = source && { context: source.context, quote: source.quote };
  return { text, verdict: conflict ? "contradicted" : "supported", ...(evidence && { evidence }) };
}
