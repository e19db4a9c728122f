import type { Comparison, RunDetail, RunRow } from "../../../contract/run.js";
import { worstScore } from "../../../contract/worst-score.js";
import type { GateResult } from "../gates.js";

export interface RunReport extends RunDetail {
  comparison?: Comparison;
  gates: GateResult[];
}

const ROWS_SHOWN = 10;

const figure = (value: number | undefined | null): string => value?.toFixed(3) ?? "-";
const signed = (value: number): string => `${value < 0 ? "" : "+"}${value.toFixed(3)}`;

export function headline({ id, name, status, finished, total, errors }: RunReport): string {
  return `Run ${id} (${name}): ${status}, ${finished} of ${total} rows${errors > 0 ? `, ${errors} with no answer` : ""}`;
}

/** What went wrong in a row, a line for each thing. */
export function faultsOf({ result }: RunRow): string[] {
  if (result?.error !== undefined) return [`no answer: ${result.error}`];
  return Object.entries(result?.scores ?? {}).flatMap(([metric, score]) => {
    if (score.status === "scored") return score.passed ? [] : [`${metric} ${figure(score.value)}: ${score.reason}`];
    return score.status === "failed" ? [`${metric} could not be scored: ${score.reason}`] : [];
  });
}

/** A wrong or unfaithful answer comes before one that merely falls short on many lesser metrics. */
export function weakestRows({ rows }: RunReport): RunRow[] {
  const worst = ({ result }: RunRow): number =>
    result?.error === undefined ? (worstScore(result?.scores ?? {}) ?? 1) : -1;
  return rows
    .filter((row) => faultsOf(row).length > 0)
    .sort((a, b) => worst(a) - worst(b) || faultsOf(b).length - faultsOf(a).length)
    .slice(0, ROWS_SHOWN);
}

export interface Section {
  title: string;
  /** The header, then the rows. */
  table: string[][];
}

/** The tables that the terminal and the Markdown report share. */
export function sectionsOf({ summary, comparison, gates }: RunReport): Section[] {
  const section = (title: string, header: string[], rows: (string | number)[][] = []): Section[] =>
    rows.length > 0 ? [{ title, table: [header, ...rows.map((row) => row.map(String))] }] : [];
  const worse = comparison?.worse ?? [];
  const unpaired = comparison?.differences.length === 0 ? [["No case was scored in both runs by one judge."]] : [];
  const against = `Against ${comparison?.baseline.id} (${comparison?.baseline.name})`;
  return [
    ...section(
      "Scores",
      ["metric", "judge", "mean", "passed", "n/a", "failed"],
      summary.map((line) => [
        line.metric,
        line.judge,
        figure(line.mean),
        `${line.passed}/${line.scored}`,
        line.notApplicable,
        line.failed,
      ]),
    ),
    ...section(against, ["note"], unpaired),
    ...section(
      against,
      ["metric", "judge", "pairs", "before", "after", "change", "95% interval", "verdict"],
      comparison?.differences.map(
        ({ metric, judge, pairs, before, after, difference: { value, low, high }, verdict }) => [
          metric,
          judge,
          pairs,
          figure(before),
          figure(after),
          signed(value),
          `${signed(low)} to ${signed(high)}`,
          verdict,
        ],
      ),
    ),
    ...section(
      worse.length > ROWS_SHOWN ? `Got worse (${ROWS_SHOWN} of ${worse.length})` : "Got worse",
      ["metric", "before", "after", "question"],
      worse
        .slice(0, ROWS_SHOWN)
        .map((row) => [row.metric, figure(row.before), figure(row.after), row.question || row.caseId]),
    ),
    ...section(
      "Gates",
      ["gate", "result", "why"],
      gates.map(({ gate, passed, reason }) => [gate, passed ? "pass" : "FAIL", reason]),
    ),
  ];
}
