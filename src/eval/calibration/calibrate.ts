import pLimit from "p-limit";
import type { Score } from "../../contract/score.js";
import { LOCAL } from "../judges/judge.js";
import type { Evaluator } from "../sample.js";
import {
  auroc,
  balancedAccuracy,
  bootstrap,
  type Confusion,
  confusion,
  type Estimate,
  f1,
  kappa,
} from "../statistics.js";
import { answerLength, wordOverlapRisk } from "./baselines.js";
import type { LabelledAnswer } from "./labels.js";

/** How one way of judging compares with the labels. Unfaithful is the positive class; null is a figure they cannot define. */
export interface Agreement extends Confusion {
  name: string;
  auroc: Estimate | null;
  f1: Estimate | null;
  balancedAccuracy: Estimate | null;
  kappa: Estimate | null;
}

export interface Calibration {
  /** The answers behind every figure, and how many of them are labelled unfaithful. */
  rows: number;
  unfaithful: number;
  /** Answers with no claim, such as refusals. They count as passed, as they do in live traffic. */
  notApplicable: number;
  /** Answers that the configured judge gave no verdict on. They are left out, for the baselines too. */
  unjudged: { count: number; firstReason?: string };
  /** The configured judge, then the local one where that is another. */
  judges: Agreement[];
  baselines: Agreement[];
}

export interface CalibrateOptions {
  concurrency: number;
  /** An abort ends the judging, and what was judged is reported. */
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
}

interface Verdict {
  score: number;
  flagged: boolean;
}

export async function calibrate(
  evaluator: Evaluator,
  answers: readonly LabelledAnswer[],
  { concurrency, signal, onProgress }: CalibrateOptions,
): Promise<Calibration> {
  const names = [...new Set([evaluator.judge, LOCAL])];
  let done = 0;
  async function scoreBy(judge: string, { sample }: LabelledAnswer): Promise<Score> {
    const options = { metrics: ["faithfulness"], local: judge === LOCAL, signal };
    const scores = await evaluator.evaluate(sample, options).catch((error: unknown) => {
      if (!signal?.aborted) throw error;
    });
    const score = scores?.faithfulness ?? { status: "failed", judge, reason: "Interrupted." };
    // Past the daily budget the local judge stands in, and its verdict must not count as the model's.
    return score.status === "scored" && score.judge !== judge
      ? { status: "failed", judge, reason: score.reason }
      : score;
  }
  const results = await pLimit(concurrency).map(answers, async (answer) => {
    const scores = await Promise.all(names.map((name) => scoreBy(name, answer)));
    onProgress?.(++done);
    return { ...answer, scores, failure: scores.find(({ status }) => status === "failed") };
  });

  const judged = results.filter(({ failure }) => !failure);
  const unfaithful = judged.filter(({ faithful }) => !faithful).length;
  const agreementOf = (name: string, verdicts: Verdict[]): Agreement => agreement(name, judged, verdicts);
  return {
    rows: judged.length,
    unfaithful,
    notApplicable: judged.filter(({ scores }) => scores[0]?.status === "not_applicable").length,
    unjudged: {
      count: results.length - judged.length,
      firstReason: results.find(({ failure }) => failure)?.failure?.reason,
    },
    judges: names.map((name, index) =>
      agreementOf(
        name,
        judged.map(({ scores }) => verdictOf(scores[index])),
      ),
    ),
    baselines: [
      agreementOf(
        "word overlap",
        flagHighest(
          judged.map(({ sample }) => wordOverlapRisk(sample)),
          unfaithful,
        ),
      ),
      agreementOf(
        "answer length",
        flagHighest(
          judged.map(({ sample }) => answerLength(sample)),
          unfaithful,
        ),
      ),
      agreementOf(
        "flag everything",
        judged.map(() => ({ score: 1, flagged: true })),
      ),
    ],
  };
}

function verdictOf(score?: Score): Verdict {
  if (score?.status !== "scored") return { score: 0, flagged: false };
  return { score: score.risk ?? 1 - score.value, flagged: !score.passed };
}

/** A baseline has no pass mark of its own, so it is told how many answers to flag. */
function flagHighest(scores: number[], count: number): Verdict[] {
  const highestPassing = scores.toSorted((a, b) => b - a)[count] ?? Number.NEGATIVE_INFINITY;
  return scores.map((score) => ({ score, flagged: score > highestPassing }));
}

function agreement(name: string, answers: LabelledAnswer[], verdicts: Verdict[]): Agreement {
  const rows = answers.map(({ faithful, group }, index) => ({
    score: 0,
    flagged: false,
    ...verdicts[index],
    positive: !faithful,
    group,
  }));
  const hasBothLabels = new Set(rows.map(({ positive }) => positive)).size === 2;
  const estimate = (statistic: (some: readonly (typeof rows)[number][]) => number | undefined): Estimate | null =>
    hasBothLabels ? (bootstrap(rows, statistic, { groupOf: ({ group }) => group }) ?? null) : null;
  return {
    name,
    auroc: estimate(auroc),
    f1: estimate(f1),
    balancedAccuracy: estimate(balancedAccuracy),
    kappa: estimate(kappa),
    ...confusion(rows),
  };
}
