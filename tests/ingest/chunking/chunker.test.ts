import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chunkDocument } from "../../../src/ingest/chunking/chunker.js";
import { markdownContent } from "../../../src/ingest/chunking/markdown-blocks.js";

const chunk = (text: string, size = 200) => chunkDocument(markdownContent(text), "Guide", size);
const body = (text: string, size?: number) => chunk(text, size).filter(({ covers }) => !covers);
const prose = (count: number, topic = "the harbour") =>
  Array.from({ length: count }, (_, index) => `Sentence ${index} is about ${topic}.`).join(" ");
const HEADER = "| Berth | Fee |\n| --- | --- |\n";

test("follows headings, and leaves the title out of the path", () => {
  const text = "# Guide\n\nIntro.\n\n## Leave\n\n### **Sick** `days`\n\nTen.\n\nPay\n---\n\nMonthly.";
  expect(chunk(text).map(({ headings, text }) => [headings, text])).toEqual([
    [[], "# Guide\n\nIntro."],
    [["Leave", "Sick days"], "## Leave\n\n### **Sick** `days`\n\nTen."],
    [["Pay"], "Pay\n---\n\nMonthly."],
  ]);
});

test("cuts a long paragraph between sentences, into even parts", () => {
  expect(body(prose(8), 250).map(({ text }) => text.match(/Sentence \d is about the harbour\./g)?.length)).toEqual([
    4, 4,
  ]);
});

test("keeps a code block whole, and takes none of its comments for a heading", () => {
  const code = "```sh\n# install\nmake\n\n# check\nmake test\n```";
  const chunks = body(`${prose(5)}\n\n${code}\n\n${prose(5)}`);
  expect(chunks.filter(({ text }) => text.includes(code))).toHaveLength(1);
  expect(chunks.flatMap(({ headings }) => headings)).toEqual([]);
});

test("a split table repeats its header, and no row is cut", () => {
  const rows = Array.from({ length: 30 }, (_, index) => `| Berth ${index} | ${index * 10} |`);
  const chunks = body(HEADER + rows.join("\n"));
  expect(chunks.length).toBeGreaterThan(2);
  expect(chunks.every(({ text }) => text.startsWith(HEADER))).toBe(true);
  expect(chunks.flatMap(({ text }) => text.slice(HEADER.length).split("\n"))).toEqual(rows);
});

test("only a long document gets an overview, which quotes the sections that it covers", () => {
  const text = ["tides", "fees", "pilots"].map((topic) => `## On ${topic}\n\n${prose(20, topic)}`).join("\n\n");
  expect(chunk(text, 2000).some(({ covers }) => covers)).toBe(false);

  const chunks = chunk(text, 400);
  const overview = chunks.at(-1)!;
  expect(overview.covers?.map((position) => chunks[position]?.headings)).toEqual([
    ["On tides"],
    ["On fees"],
    ["On pilots"],
  ]);
  expect(overview.text).toContain("## On fees\n\nSentence 0 is about fees.");
});

describe("for any document", () => {
  const words = fc.oneof(
    fc.lorem({ maxCount: 12, mode: "sentences" }),
    fc.string({ unit: "binary", maxLength: 80 }),
    fc.constantFrom("🚢".repeat(300), "港。".repeat(200), "x".repeat(500), " ".repeat(300), "\u00a0", "\r"),
  );
  const cell = fc.oneof(fc.lorem({ maxCount: 4 }), words);
  const block = fc.oneof(
    words,
    fc
      .tuple(fc.constantFrom("# ", "## ", "#### ", "- ", "1. ", "> ", "    ", "```\n", "[a]: "), words)
      .map((pair) => pair.join("")),
    fc.array(words).map((lines) => `\`\`\`\n${lines.join("\n")}\n\`\`\``),
    fc.array(cell, { maxLength: 30 }).map((cells) => HEADER + cells.map((text) => `| ${text} | 1 |`).join("\n")),
    fc.constantFrom("---", "===", "#"),
  );
  const documents = fc
    .array(fc.tuple(block, fc.constantFrom("\n", "\n\n", "\n \n\n")), { maxLength: 15 })
    .map((blocks) => blocks.flat().join(""));
  const holds = (check: (text: string, size: number) => void) =>
    fc.assert(fc.property(documents, fc.integer({ min: 200, max: 600 }), check), { seed: 7, numRuns: 300 });
  const unspaced = (text: string) => text.replace(/\s/g, "");

  test("no text is lost, repeated or reordered", () =>
    holds((text, size) => {
      const covered = body(text, size).map(({ start, end }) => text.slice(start, end));
      expect(unspaced(covered.join(""))).toBe(unspaced(text));
    }));

  test("offsets are true: a chunk is its stretch of the text, after at most a table's header", () =>
    holds((text, size) => {
      for (const { start, end, text: chunkText } of body(text, size)) {
        expect([text.slice(start, end), HEADER + text.slice(start, end)]).toContain(chunkText);
      }
    }));

  test("no chunk is empty, too long, or cut inside a character", () =>
    holds((text, size) => {
      for (const { text: chunkText } of chunk(text, size)) {
        expect(chunkText.trim()).not.toBe("");
        expect(chunkText.length).toBeLessThanOrEqual(size);
        expect(chunkText.isWellFormed()).toBe(true);
      }
    }));

  test("whatever an overview quotes stands in a chunk that it covers", () =>
    holds((text, size) => {
      const chunks = chunk(text, size);
      const { covers, text: outline } = chunks.at(-1) ?? {};
      const quotes = covers ? outline!.split("\n\n").filter((line) => !line.startsWith("#")) : [];
      for (const quote of quotes) expect(covers!.some((at) => chunks[at]!.text.includes(quote))).toBe(true);
    }));
});
