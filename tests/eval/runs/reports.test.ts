import { load } from "cheerio";
import { parse } from "csv-parse/sync";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { type RunDetail, runOptionsSchema } from "../../../src/contract/run.js";
import type { Score } from "../../../src/contract/score.js";
import { compareRuns } from "../../../src/eval/runs/compare.js";
import { checkGate, parseGate } from "../../../src/eval/runs/gates.js";
import { REPORT_FORMATS } from "../../../src/eval/runs/reports/formats.js";
import { summarise } from "../../../src/eval/runs/summary.js";

type Cell = number | "failed" | "not_applicable" | "error" | "waiting" | Score;

/** A run whose rows have these faithfulness scores. */
function runOf(cells: Cell[], { question = "Why?", lowerIsBetter = [] as string[] } = {}): RunDetail {
  const rows = cells.map((cell, index) => {
    const testCase = { id: `c${index}`, question };
    if (cell === "waiting") return { case: testCase };
    if (cell === "error")
      return { case: testCase, result: { answer: "", contexts: [], scores: {}, error: "overloaded" } };
    const base = { judge: "local", reason: question };
    const faithfulness: Score =
      typeof cell === "object"
        ? cell
        : typeof cell === "number"
          ? { ...base, status: "scored", value: cell, passed: cell > 0.5 }
          : { ...base, status: cell };
    return { case: testCase, result: { answer: question, contexts: [], scores: { faithfulness } } };
  });
  const counts = {
    total: rows.length,
    finished: rows.filter((row) => row.result).length,
    errors: cells.filter((cell) => cell === "error").length,
  };
  return {
    id: "r",
    name: "n",
    status: "done",
    createdAt: "",
    options: runOptionsSchema.parse({}),
    settings: {},
    ...counts,
    summary: summarise(rows, lowerIsBetter),
    rows,
  };
}

const byModel = (value: number): Score => ({ status: "scored", value, passed: true, judge: "model", reason: "" });
const passes = (gate: string, cells: Cell[]) => checkGate(parseGate(gate, ["faithfulness"]), runOf(cells)).passed;

describe("a gate", () => {
  test("goes by the mean of the rows that it applies to", () => {
    expect(passes("faithfulness>=0.9", [1, 0.8, 0.9, "not_applicable"])).toBe(true);
    expect(passes("faithfulness > .9", [1, 0.8, 0.9])).toBe(false);
  });

  test.each(["failed", "error", "waiting"] as const)("is not helped by a row that is %s", (gap) => {
    expect(passes("faithfulness>=0.9", [1, gap])).toBe(false);
    expect(passes("faithfulness<=0.1", [0, gap])).toBe(false);
    expect(passes("faithfulness>=0", [gap, "not_applicable"])).toBe(false);
  });

  test("must hold for each judge", () => {
    expect(passes("faithfulness>=0.9", [1, 1, 1, 1, 1, byModel(0.8)])).toBe(false);
  });

  test("that a shell has cut short, or that names no metric, is refused", () => {
    expect(() => parseGate("faithfulness", ["faithfulness"])).toThrow("in quotes");
    expect(() => parseGate("faithfulnes>=0.9", ["faithfulness"])).toThrow("names no metric");
  });
});

describe("a comparison", () => {
  test("pairs rows by case and judge, and lists those that got worse", () => {
    const after = runOf([0.5, 0.7, 0.8, 0.8, 0.8, byModel(0), "error"]);
    after.rows.reverse();
    const { differences, worse } = compareRuns(after, runOf(Array(7).fill(1)));
    expect(differences).toMatchObject([{ pairs: 5, before: 1, after: expect.closeTo(0.72), verdict: "worse" }]);
    expect(differences[0]!.difference.low).toBeLessThan(-0.28);
    expect(differences[0]!.difference.high).toBeGreaterThan(-0.28);
    expect(worse.slice(0, 3)).toMatchObject([{ caseId: "c6", after: null }, { caseId: "c0" }, { caseId: "c1" }]);
  });

  test("calls noise unclear, and knows where lower is better", () => {
    expect(compareRuns(runOf([1, 0, 1, 0, 1, 0]), runOf([0, 1, 0, 1, 1, 1])).differences[0]?.verdict).toBe("unclear");
    const flipped = { lowerIsBetter: ["faithfulness"] };
    expect(compareRuns(runOf(Array(6).fill(0), flipped), runOf(Array(6).fill(1), flipped))).toMatchObject({
      differences: [{ verdict: "better" }],
      worse: [],
    });
  });
});

describe("a question stays text", () => {
  const question = '=HYPERLINK("x") | <img src=x> ![a](http://x.example/a) \u001b[2J & "b"';
  const report = {
    ...runOf([0, 1, "error", "waiting"], { question }),
    gates: [{ gate: "faithfulness>=0.9", passed: false, reason: "0.25" }],
  };

  test("in a spreadsheet", () => {
    const [first] = parse(REPORT_FORMATS.csv.write(report), { bom: true, columns: true });
    expect(first).toMatchObject({ user_input: `'${question}`, response: `'${question}`, faithfulness: "0" });
  });

  test("in JUnit", () => {
    const $ = load(REPORT_FORMATS.junit.write(report), { xml: true });
    expect($("testsuite[name=n]").attr()).toMatchObject({ tests: "4", failures: "1", errors: "1", skipped: "1" });
    expect($("testsuite[name=gates] failure")).toHaveLength(1);
    expect($("testsuite[name=n] testcase").attr("name")).toBe(`c0: ${question.replace("\u001b", "")}`);
  });

  test("in Markdown and on a terminal", () => {
    const $ = load(new MarkdownIt({ html: true }).render(REPORT_FORMATS.markdown.write(report)));
    expect($("img, a")).toHaveLength(0);
    expect($("h3").first().text()).toContain("<img src=x> ![a](http://x.example/a)");
    expect(REPORT_FORMATS.table.write(report)).not.toContain("\u001b");
  });
});
