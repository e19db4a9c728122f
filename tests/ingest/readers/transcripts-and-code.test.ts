import { expect, test } from "vitest";
import { problemWith, readOne } from "../support.js";

const sections = async (name: string, text: string) =>
  (await readOne(name, text)).chunks.map((chunk) => [chunk.headings.join(" > "), chunk.text]);

test("SRT cues are joined into sentences, under the time at which they begin", async () => {
  const cues = [
    "1\n00:00:01,000 --> 00:00:03,000\n<i>The fee is</i>",
    "2\n00:00:03,000 --> 00:00:05,000\n120\neuros.",
    "3\n01:02:03,000 --> 01:02:05,000\nGoodbye.",
  ];
  expect(await sections("talk.srt", cues.join("\n\n").replaceAll("\n", "\r\n"))).toEqual([
    ["00:00:01", "The fee is 120 euros."],
    ["01:02:03", "Goodbye."],
  ]);
});

test("WebVTT keeps speakers, and drops notes, cue names and rolling repeats", async () => {
  const cues = [
    "WEBVTT",
    "intro\n00:01.000 --> 00:02.000 align:start\n<v Zoë>Fish &amp; chips",
    "NOTE check this",
    "00:02.000 --> 00:03.000\n<v Zoë>Fish &amp; chips\nat noon.",
    "00:03.000 --> 00:04.000\n<v.loud Ada>Yes.</v>",
  ];
  expect((await readOne("talk.vtt", cues.join("\n\n"))).text).toBe("Zoë: Fish & chips at noon.\n\nAda: Yes.");
  expect(await problemWith("talk.vtt", "Just words.")).toBe("it holds no timed cues");
});

test("source code is split at functions and classes, each with its comments", async () => {
  const parts = [
    ["", "import os"],
    ["brew", "# Makes tea.\n@cached\ndef brew(leaves):\n    def steep():\n        pass\n    return steep"],
    ["Pot", "class Pot:\n    size = 2"],
    ["Pot > pour", "async def pour(self):\n        pass"],
  ];
  const source = parts.map(([name, code]) => (name === "Pot > pour" ? `    ${code}` : code)).join("\n\n");
  expect(await sections("src/tea.py", source)).toEqual(parts);
  expect((await readOne("src/tea.py", source)).title).toBe("src/tea.py");
});

test.each([
  [
    "a.ts",
    "export const pay = async (id) => {\n  if (id) {\n  }\n};\nexport class Job {\n  run(id): void {\n  }\n}",
    ["pay", "Job", "Job > run"],
  ],
  [
    "A.java",
    "public class Job {\n  int n;\n  public List<String> run(int id) {\n    call(id);\n  }\n}",
    ["Job", "Job > run"],
  ],
  ["a.go", "package a\n\ntype Job struct {\n}\n\nfunc (j *Job) Run() {\n}", ["", "Job", "Run"]],
  ["a.c", "#include <a.h>\n\nstatic int *run(int id)\n{\n  return 0;\n}", ["", "run"]],
])("finds the declarations in %s", async (name, source, names) => {
  expect((await sections(name, source)).map(([path]) => path)).toEqual(names);
});
