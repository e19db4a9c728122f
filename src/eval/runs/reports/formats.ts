import { stringify } from "csv-stringify/sync";
import { oneLine } from "../../../text/spacing.js";
import { alignedTable } from "../../../text/table.js";
import { junitReport } from "./junit.js";
import { markdownReport } from "./markdown.js";
import { faultsOf, headline, type RunReport, sectionsOf, weakestRows } from "./report.js";

function tableReport(report: RunReport): string {
  const weakest = weakestRows(report)
    .slice(0, 5)
    .map((row) => [row.case.question || row.case.id, ...faultsOf(row).slice(0, 2)].map(oneLine).join("\n    "));
  const sections = sectionsOf(report).map(({ title, table }) => `${oneLine(title)}\n${alignedTable(table)}`);
  if (weakest.length > 0) sections.splice(1, 0, ["Weakest rows", ...weakest].join("\n  "));
  return `${[oneLine(headline(report)), ...sections].join("\n\n")}\n`;
}

/** With a byte-order mark for Excel's sake, and an apostrophe before any cell that it would run as a formula. */
function csvReport({ rows, summary }: RunReport): string {
  const metrics = [...new Set(summary.map(({ metric }) => metric))];
  const lines = rows.map(({ case: { id, question, references }, result }) => {
    const scores = metrics.map((metric) => result?.scores[metric]);
    const judges = new Set(scores.flatMap((score) => score?.judge ?? []));
    const values = scores.map((score) => (score?.status === "scored" ? score.value : score?.status));
    return [
      id,
      question,
      result?.answer,
      references?.join("\n"),
      result ? result.outcome : "not run",
      result?.error,
      [...judges].join(" "),
      ...values,
    ];
  });
  const header = ["id", "user_input", "response", "reference", "outcome", "error", "judges", ...metrics];
  return stringify([header, ...lines], { bom: true, escape_formulas: true });
}

export const REPORT_FORMATS = {
  table: { extension: ".txt", write: tableReport },
  json: { extension: ".json", write: (report: RunReport): string => `${JSON.stringify(report, null, 2)}\n` },
  csv: { extension: ".csv", write: csvReport },
  junit: { extension: ".xml", write: junitReport },
  markdown: { extension: ".md", write: markdownReport },
};
export type ReportFormat = keyof typeof REPORT_FORMATS;
