import { faultsOf, type RunReport } from "./report.js";

interface TestCase {
  name: string;
  problem?: { kind: "failure" | "error" | "skipped"; message: string };
}

/** XML 1.0 has no way at all to hold most control characters. */
function xml(text: string): string {
  return text
    .toWellFormed()
    .replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, "")
    .replace(/[&<>"\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function suite(name: string, cases: TestCase[]): string[] {
  if (cases.length === 0) return [];
  const count = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  return [
    `  <testsuite name="${xml(name)}" tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}">`,
    ...cases.map(({ name: title, problem }) => {
      const inside = problem ? `<${problem.kind} message="${xml(problem.message)}"/>` : "";
      return `    <testcase classname="${xml(name)}" name="${xml(title)}">${inside}</testcase>`;
    }),
    "  </testsuite>",
  ];
}

/** A test for each gate, and one for each row. */
export function junitReport({ name, gates, rows }: RunReport): string {
  const gateCases = gates.map(
    ({ gate, passed, reason }): TestCase => ({
      name: gate,
      problem: passed ? undefined : { kind: "failure", message: reason },
    }),
  );
  const rowCases = rows.map((row): TestCase => {
    const title = `${row.case.id}: ${row.case.question}`;
    if (!row.result) return { name: title, problem: { kind: "skipped", message: "The run stopped before this row." } };
    const message = faultsOf(row).join("\n");
    return {
      name: title,
      problem: message ? { kind: row.result.error === undefined ? "failure" : "error", message } : undefined,
    };
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    "<testsuites>",
    ...suite("gates", gateCases),
    ...suite(name, rowCases),
    "</testsuites>",
    "",
  ].join("\n");
}
