import { expect, test } from "vitest";
import { linesOf } from "../../../src/ingest/readers/pdf/lines.js";
import { partsOf } from "../../../src/ingest/readers/pdf/paragraphs.js";
import { withoutRunningLines } from "../../../src/ingest/readers/pdf/running-lines.js";

const line = (text: string, y: number) => ({ text, y, left: 50, right: 500, size: 10 });

test("joins fragments into words, with ligatures and separately drawn accents", () => {
  const fragments = [
    { text: "The of", x: 0, width: 30 },
    { text: "ﬁce caf", x: 30, width: 30 },
    { text: "´e", x: 60, width: 5 },
    { text: "opens", x: 68, width: 25 },
  ];
  expect(linesOf(fragments.map((fragment) => ({ ...fragment, y: 9, size: 10 })))[0]?.text).toBe(
    "The office café opens",
  );
});

test.each([
  [["the har-", "bour"], "the harbour"],
  [["a deep-sea port and a deep-", "sea ship"], "a deep-sea port and a deep-sea ship"],
  [["form B-", "17"], "form B-17"],
  [["港の規", "則"], "港の規則"],
])("rejoins the lines %j", (texts, joined) => {
  expect(partsOf([texts.map((text, index) => line(text, 100 + index * 12))])).toMatchObject([{ text: joined }]);
});

test("drops a header that changes with the section, but not a table's header row or a varying figure", () => {
  const body = (page: number) => [line("Berth\tFee", 80), line(`B${page * 7}\t9`, 92), line(`Total ${page * 31}`, 760)];
  const pages = ["Tides", "Fees", "Pilots"].map((section, page) => ({
    height: 800,
    lines: [
      line(`${section}\t${page + 11}`, 30),
      ...body(page).slice(0, 2),
      line("x", 104),
      line("y", 116),
      body(page)[2]!,
    ],
  }));
  expect(withoutRunningLines(pages)[1]?.map(({ text }) => text)).toEqual(["Berth\tFee", "B7\t9", "x", "y", "Total 31"]);
});
