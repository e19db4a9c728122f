import { sum } from "../../common/arithmetic.js";
import type { Run } from "../../contract/run.js";
import { UsageError } from "../../errors.js";

/** Keeps a mean of exactly the bound from missing it by a rounding error. */
const ROUNDING = 1e-9;

const COMPARISONS = {
  ">=": (value: number, bound: number): boolean => value >= bound - ROUNDING,
  "<=": (value: number, bound: number): boolean => value <= bound + ROUNDING,
  ">": (value: number, bound: number): boolean => value > bound + ROUNDING,
  "<": (value: number, bound: number): boolean => value < bound - ROUNDING,
};

export interface Gate {
  metric: string;
  sign: keyof typeof COMPARISONS;
  bound: number;
}

export interface GateResult {
  gate: string;
  passed: boolean;
  reason: string;
}

export function parseGate(text: string, metrics: string[]): Gate {
  const [, metric = "", sign, bound] = /^\s*(\w+)\s*([<>]=?)\s*(\d*\.?\d+)\s*$/.exec(text) ?? [];
  if (!sign || Number(bound) > 1) {
    throw new UsageError(
      `Cannot read the gate "${text}". Write it like 'faithfulness>=0.9', in quotes, since a shell takes > for itself.`,
    );
  }
  if (!metrics.includes(metric))
    throw new UsageError(`The gate "${text}" names no metric of this run. They are: ${metrics.join(", ")}.`);
  return { metric, sign: sign as Gate["sign"], bound: Number(bound) };
}

/** Each row that went unscored, by a failure or by never running, counts as the worst value, so neither can help a gate. */
export function checkGate({ metric, sign, bound }: Gate, run: Run): GateResult {
  const gate = `${metric}${sign}${bound}`;
  const lines = run.summary.filter((line) => line.metric === metric);
  const missing = sum(lines.map((line) => line.failed)) + run.errors + run.total - run.finished;
  const worst = sign.startsWith(">") ? 0 : 1;
  const byJudge = lines.flatMap(({ judge, mean, scored }) =>
    mean === undefined ? [] : [{ judge, value: (mean * scored + worst * missing) / (scored + missing) }],
  );
  if (byJudge.length === 0) return { gate, passed: false, reason: `no row has a ${metric} score` };

  const figures = byJudge.map(({ judge, value }) => `${value.toFixed(3)} by the ${judge} judge`).join(", ");
  return {
    gate,
    passed: byJudge.every(({ value }) => COMPARISONS[sign](value, bound)),
    reason:
      missing > 0 ? `${figures}, counting ${missing} unscored ${missing === 1 ? "row" : "rows"} as ${worst}` : figures,
  };
}
