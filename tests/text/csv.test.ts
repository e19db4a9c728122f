import { expect, test } from "vitest";
import { parseCsv } from "../../src/text/csv.js";

test.each([",", ";", "\t", "|"])("finds the delimiter %j, and keeps empty cells in place", (delimiter) => {
  const table = parseCsv('a_b_c\n_"x, y"_3\n1__3\n'.replaceAll("_", delimiter));
  expect(table).toMatchObject({ delimiter, columns: ["a", "b", "c"] });
  expect(table.rows.map(({ cells }) => cells)).toEqual([
    ["", "x, y", "3"],
    ["1", "", "3"],
  ]);
});

test("decimal commas are not taken for delimiters", () => {
  expect(parseCsv("item;low;high\nrope;1,5;2,5\nchain;3,5;4,5").rows[0]?.cells).toEqual(["rope", "1,5", "2,5"]);
});

test("skips a title and empty rows, and numbers each row by its first line", () => {
  expect(parseCsv('sep=;\nFees;\n\nberth;note\nNorth;"two\nlines"\n;\nSouth; "a;b"\n')).toEqual({
    delimiter: ";",
    preface: ["Fees"],
    columns: ["berth", "note"],
    rows: [
      { line: 5, cells: ["North", "two\nlines"] },
      { line: 8, cells: ["South", "a;b"] },
    ],
  });
});

test("a header may have an empty corner, and notes above it may have two cells", () => {
  expect(parseCsv(",fee\nNorth,1\nSouth,2").columns).toEqual(["", "fee"]);
  expect(parseCsv("Exported,2025-01-01\n\na,b,c\n1,2,3").columns).toEqual(["a", "b", "c"]);
});

test("one column stays one column, commas and all", () => {
  const { columns, rows } = parseCsv("question\nWho, if anyone, signs?\nWhen, then, is it due?\n");
  expect(columns).toEqual(["question"]);
  expect(rows.map(({ cells }) => cells)).toEqual([["Who, if anyone, signs?"], ["When, then, is it due?"]]);
});

test("names the line of a quotation mark that is never closed", () => {
  expect(() => parseCsv('a,b\n1,2\n3,"open\n5,6\n')).toThrow("line 3: a quotation mark is opened and never closed");
});
