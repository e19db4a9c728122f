import { oneLine } from "../../../text/spacing.js";
import { markdownTable } from "../../../text/table.js";
import { faultsOf, headline, type RunReport, sectionsOf, weakestRows } from "./report.js";

const ANSWER_CHARS = 400;

/** Pull requests render this, so a question's markup, images and mentions must stay text. */
function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*[\]<>|#!~&@]|\b_|_\b/g, "\\$&");
}

function table([header = [], ...rows]: string[][]): string {
  return markdownTable([header, ...rows.map((row) => row.map(escaped))]);
}

/** A retrospective: how the run went, what changed, and which rows to read first. */
export function markdownReport(report: RunReport): string {
  const weakest = weakestRows(report).map((row) => {
    const facts = [
      row.result?.answer && `Answer: ${row.result.answer.slice(0, ANSWER_CHARS)}`,
      row.case.references?.length && `Reference: ${row.case.references.join(" or ")}`,
      ...faultsOf(row),
    ];
    return `### ${escaped(row.case.question || row.case.id)}\n\n${facts.flatMap((fact) => (fact ? [`- ${escaped(fact)}`] : [])).join("\n")}`;
  });
  const settings = Object.entries(report.settings).map(([name, value]) => [
    name,
    typeof value === "string" ? value : JSON.stringify(value),
  ]);
  return `${[
    `# ${escaped(headline(report))}`,
    ...sectionsOf(report).map((section) => `## ${escaped(section.title)}\n\n${table(section.table)}`),
    ...(weakest.length > 0 ? ["## Read these first", ...weakest] : []),
    `## Settings\n\n${table([["setting", "value"], ...settings])}`,
  ].join("\n\n")}\n`;
}
