import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sentences } from "../../src/text/sentences.js";

const split = (text: string) => sentences(text).map((sentence) => sentence.text);

describe("sentences", () => {
  it.each([
    [["It rained.", "Did it stop?", "No!"]],
    [["Dr. Okafor met J. R. Hale at 3.30 on Jan. 5.", "They spoke."]],
    [["She moved to the U.S.", "The firm, Acme Inc. of Leeds, followed."]],
    [["See fig. 3, e.g. Table 2.", "The answer is no.", "Ask again."]],
    [['He said "Stop."', "We stopped."]],
    [["Leave is 25 days. [1]", "It carries over [2].", "Ask first. [3]"]],
    [["It takes 40 ms.", "Retries take longer."]],
    [["Run v2.1 from example.com today.", "iOS is next."]],
    [["the printer is broken.", "nobody came."]],
  ])("splits %j", (parts) => {
    expect(split(parts.join(" "))).toEqual(parts);
  });

  it("splits at Chinese and Japanese stops, which no space follows", () => {
    expect(split("年假为二十天。可以结转吗？可以。")).toEqual(["年假为二十天。", "可以结转吗？", "可以。"]);
  });

  it("keeps headings, items, rows and lines of code apart", () => {
    const lines = [
      "# Set-up",
      "Do this:",
      "1. Open it",
      "2. Close it",
      "| a. B | c |",
      "```",
      "x. Y = 1",
      "```",
      "Done",
    ];
    expect(split(lines.join("\n"))).toEqual(lines);
  });

  it("joins wrapped lines, but not short ones that were ended on purpose", () => {
    const wrapped = "The team that looks after the billing service is managed by\nMaria Lund.";
    expect(split(`${wrapped}\n\nOpening hours\nMonday to Friday`)).toEqual([
      wrapped,
      "Opening hours",
      "Monday to Friday",
    ]);
  });

  it("gives true offsets and loses nothing but space", () => {
    const pieces = fc.constantFrom("a", "Bo", ". ", "\n", "\r\n", "。", "- ", "```", " ", "1", "|", "?");
    fc.assert(
      fc.property(fc.string({ unit: pieces, maxLength: 40 }), (text) => {
        const found = sentences(text);
        for (const { start, end, text: part } of found) expect(text.slice(start, end)).toBe(part);
        expect(split(text).join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      }),
    );
  });
});
