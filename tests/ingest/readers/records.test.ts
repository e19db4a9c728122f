import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { jsonl, problemWith, readAll, readOne } from "../support.js";

test("each JSONL row is a document, and one with no title keeps none", async () => {
  const { documents } = await readAll(
    "rows.jsonl",
    jsonl(
      { id: 7, title: "Tides", text: "Twice a day.", url: "https://example.com", team: "ops", groups: null },
      { _id: "b", text: "# Heading\n\nBody.", metadata: { groups: ["hr"], year: 2024 } },
      { text: "No id." },
      { question: "When?", answer: "At noon." },
    ),
  );
  expect(documents).toMatchObject([
    { id: "7", title: "Tides", url: "https://example.com", groups: [], metadata: { team: "ops" } },
    { id: "b", title: "", groups: ["hr"], metadata: { year: 2024 } },
    { id: "rows.jsonl#3", title: "", text: "No id." },
    { text: "question: When?\nanswer: At noon." },
  ]);
});

test("a bad row is named by its line, and the others are read", async () => {
  const lines = [
    '{"text": "NaN stays", "n": NaN}',
    "",
    '{"text": ',
    "7",
    '{"text": 1}',
    '{"text": "x", "groups": true}',
  ];
  const { documents, problems } = await readAll("rows.jsonl", [...lines, '{"id": 12345678901234567890}'].join("\n"));
  expect(documents.map(({ text }) => text)).toEqual(["NaN stays"]);
  expect(problems.map((problem) => problem.split(" ", 3).join(" "))).toEqual([
    "line 3: not",
    "line 4: a",
    "line 5: text",
    "line 6: groups",
    "line 7: the",
  ]);
});

test("JSON is one document, or one an item where the items have text", async () => {
  const staff = { title: "Staff", site: { city: "Lyon" }, groups: [{ name: "Zoë", desks: [1, 2] }, { name: "Ada" }] };
  expect(await readOne("staff.json", JSON.stringify(staff))).toMatchObject({
    title: "Staff",
    groups: [],
    text: "title: Staff\nsite.city: Lyon\n\n## groups\n\nname: Zoë\ndesks: 1, 2\n\nname: Ada",
  });
  const { documents } = await readAll(
    "rows.json",
    JSON.stringify([{ id: "a", text: "A.", groups: ["hr"] }, { text: "B." }]),
  );
  expect(documents).toMatchObject([{ id: "a", groups: ["hr"] }, { id: "rows.json#2" }]);
});

test("JSON and JSONL under each other's names say so", async () => {
  expect(await problemWith("a.json", jsonl({ text: "a" }, { text: "b" }))).toContain("should end in .jsonl");
  expect(await problemWith("a.jsonl", JSON.stringify([{ text: "a" }], null, 2))).toContain("name it .json");
});

const ROWS = "Berth: Café; Fee: 1200.5\n\nBerth: North; Fee: 3.125";

test.each([
  ["fees.csv", "Berth,Fee\nCafé,1200.5\nNorth,3.125\n"],
  ["FEES.CSV", iconv.encode("Berth;Fee\r\nCafé;1.200,5\r\n;\r\nNorth;3,125\r\n", "windows-1252")],
  ["fees.tsv", iconv.encode("Berth\tFee\r\n\r\nCafé\t1200.5\r\nNorth\t3.125", "utf-16le", { addBOM: true })],
])("%s gives each row with its column names", async (name, data) => {
  expect((await readOne(name, data)).text).toBe(ROWS);
});

test("a comma that could mark thousands stays as written", async () => {
  expect((await readOne("fees.csv", "Berth;Fee\nNorth;3,125")).text).toBe("Berth: North; Fee: 3,125");
});

test("a workbook from LibreOffice gives its title, dates and computed values", async () => {
  expect((await readOne("fees.xlsx")).text.split("\n\n")).toEqual([
    "## fees",
    "Berth fees",
    "Berth: North; Fee: 120.5; Since: 2024-03-01; Manager: Zoë Müller",
    "Berth: South; Fee: 0.3; Since: 2025-11-30; Manager: Okafor, Ada",
  ]);
});
