import { oneLine } from "../../text/spacing.js";
import { alignedTable } from "../../text/table.js";
import type { Estimate } from "../statistics.js";
import type { Calibration } from "./calibrate.js";

/** With fewer answers of either label, a bootstrap interval is itself unreliable. */
const FEW = 20;

function shown(estimate: Estimate | null): string {
  return estimate ? `${estimate.value.toFixed(3)} [${estimate.low.toFixed(2)}, ${estimate.high.toFixed(2)}]` : "-";
}

export function calibrationReport({
  rows,
  unfaithful,
  notApplicable,
  unjudged,
  judges,
  baselines,
}: Calibration): string {
  const table = alignedTable([
    ["", "AUROC", "F1", "Balanced accuracy", "Kappa", "Caught", "False alarms"],
    ...[...judges, ...baselines].map((row) => [
      row.name,
      ...[row.auroc, row.f1, row.balancedAccuracy, row.kappa].map(shown),
      `${row.caught}/${unfaithful}`,
      `${row.falseAlarms}/${rows - unfaithful}`,
    ]),
  ]);
  const rarer = Math.min(unfaithful, rows - unfaithful);
  const notes = [
    rarer > 0 && "In brackets: 95% intervals.",
    rarer === 0 && "Agreement cannot be measured without both faithful and unfaithful answers.",
    rarer > 0 && rarer < FEW && `With under ${FEW} answers of one label, take these figures as rough.`,
    notApplicable > 0 && `With no claim to check, and counted as passed: ${notApplicable}.`,
    unjudged.count > 0 &&
      `Not judged, and left out: ${unjudged.count}. The first: ${oneLine(unjudged.firstReason ?? "")}`,
  ];
  return [
    `Labelled answers: ${rows}, of which ${unfaithful} unfaithful.`,
    "",
    table,
    "",
    ...notes.filter(Boolean),
  ].join("\n");
}
