import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { casesOf } from "../../../src/eval/datasets/cases.js";
import { parsePythonList } from "../../../src/eval/datasets/python-literal.js";
import { readRecords } from "../../../src/eval/datasets/records.js";
import { folderOf } from "../../support/app.js";

async function read(name: string, content: string | Uint8Array, kind: "eval" | "score" = "score") {
  return casesOf(await readRecords(join(folderOf({ [name]: content }), name)), kind, name);
}

const ROW = {
  user_input: "Où est le café?",
  response: "Upstairs.",
  retrieved_contexts: ["It's upstairs, left.", 'A "new" café.'],
  reference: "upstairs",
};
const CSV_CELL = `"[""It's upstairs, left."", 'A ""new"" café.']"`;

describe("one row, however it was saved", () => {
  test.each<[string, string | Uint8Array]>([
    ["rows.jsonl", `\uFEFF${JSON.stringify(ROW)}\r\n\r\n`],
    ["rows.json", JSON.stringify([ROW], null, 2)],
    ["wrapped.json", JSON.stringify({ data: [ROW] }, null, "\t")],
    [
      "columns.json",
      JSON.stringify({
        question: [ROW.user_input],
        answer: [ROW.response],
        contexts: [ROW.retrieved_contexts],
        ground_truth: [ROW.reference],
      }),
    ],
    ["pandas.csv", `,question,answer,contexts,ground_truth\n0,Où est le café?,Upstairs.,${CSV_CELL},upstairs\n`],
    [
      "EXCEL.CSV",
      Buffer.from(
        `Test set;;;\r\n\r\nUser Input;Response;Retrieved contexts;Reference\r\nOù est le café?;Upstairs.;${CSV_CELL};upstairs\r\n;;;\r\n`,
        "latin1",
      ),
    ],
    [
      "unicode.txt",
      Buffer.from(
        `\uFEFFquestion\tanswer\tcontexts\tground_truths\nOù est le café?\tUpstairs.\t${CSV_CELL}\t['upstairs']\n`,
        "utf16le",
      ),
    ],
  ])("%s", async (name, content) => {
    expect(await read(name, content)).toEqual([
      {
        id: expect.any(String),
        question: ROW.user_input,
        references: ["upstairs"],
        given: { answer: "Upstairs.", contexts: ROW.retrieved_contexts.map((text) => ({ text })) },
      },
    ]);
  });
});

test("Python's lists keep their escapes, their dicts, and NumPy's missing commas", () => {
  expect(parsePythonList([String.raw`['a\nb\xa0\'c\'' "d\\"`, " 'e]']"].join("\n"))).toEqual([
    "a\nb\u00a0'c'",
    "d\\",
    "e]",
  ]);
  expect(parsePythonList("[{'name': 'f', 'args': {'n': -1.5, 'on': True, 'to': [None]}}]")).toEqual([
    { name: "f", args: { n: -1.5, on: true, to: [null] } },
  ]);
  for (const broken of ["['a'", "['a'] b", "['a'}", "[a]"]) expect(parsePythonList(broken)).toBeUndefined();
});

test("a multi-turn transcript gives the history, the answer, its calls and their results", async () => {
  const call = { name: "rooms", args: { floor: 2 } };
  const user_input = [
    { type: "human", content: "Hello" },
    { type: "ai", content: "Hi." },
    { type: "human", content: "Which room is free?" },
    { type: "ai", content: "", tool_calls: [call] },
    { type: "tool", content: "Room 4 is free." },
    { type: "ai", content: "Room 4." },
    { type: "human", content: "Thanks!" },
  ];
  expect(await read("talk.jsonl", JSON.stringify({ user_input, reference_tool_calls: [call] }))).toMatchObject([
    {
      question: "Which room is free?",
      history: [
        { role: "user", content: "Hello" },
        { role: "assistant", content: "Hi." },
      ],
      referenceToolCalls: [call],
      given: { answer: "Room 4.", toolCalls: [call], contexts: [{ text: "Room 4 is free." }] },
    },
  ]);
});

test("a question set's answers, gold ids and answerability are understood", async () => {
  const row = {
    id: 7,
    question: "[draft] Who?",
    answers: ["A", 2],
    gold_ids: ["x"],
    answerable: false,
    history: [{ role: "user", content: "Hi" }],
  };
  expect(await read("q.jsonl", JSON.stringify(row), "eval")).toMatchObject([
    {
      id: "7",
      question: "[draft] Who?",
      references: ["A", "2"],
      expectedSources: ["x"],
      unanswerable: true,
      history: row.history,
    },
  ]);
  expect(await read("q.csv", 'question,expected_sources\nWho?,"a.md, b.md; c.md"', "eval")).toMatchObject([
    { expectedSources: ["a.md", "b.md", "c.md"] },
  ]);
});

test("a case keeps its id when rows move, and repeats get their own", async () => {
  const [a, b, again] = await read("q.csv", "question\nA?\nB?\nA?", "eval");
  expect((await read("q.csv", "question\nB?\nA?", "eval")).map(({ id }) => id)).toEqual([b?.id, a?.id]);
  expect(again?.id).toBe(`${a?.id}#2`);
});

test.each([
  ["a.jsonl", '{"question": "A?"}\n\n{"question": "B?",}\n', /line 3: not valid JSON/],
  ["a.jsonl", '{"question": "A?"}\n{"prompt": "B?"}\n', /line 2: there is no question/],
  [
    "a.json",
    '[\n  {"question": "A?"},\n  {"question": "B?", "answerable": "perhaps"}\n]',
    /line 3, row 2: answerable: use true or false/,
  ],
  ["a.csv", 'question,contexts\n"Two\nlines?",[]\nB?,[\'open\n', /line 4: retrieved_contexts: this begins like a list/],
  ["a.csv", "question,reference\nA?,x\nB?,y\nC, then?,z\n", /line 4: 3 cells under 2 columns/],
  ["a.csv", "question,contexts\nA?,[‘curly’]\n", /line 2: retrieved_contexts: this begins like a list/],
  ["a.csv", "question\n", /has no rows/],
])("a bad row of %s is named by its line", async (name, content, message) => {
  await expect(read(name, content, "eval")).rejects.toThrow(message);
});
