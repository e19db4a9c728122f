import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forEachWord, terms } from "../../src/text/terms.js";

describe("terms", () => {
  it.each([
    ["The engineers were running tests", ["engin", "run", "test"]],
    ["Mira's kiln doesn't crack", ["mira", "kiln", "crack"]],
    ["ERR_4471", ["err_4471", "err", "4471"]],
    ["ProcessPaymentJob", ["processpaymentjob", "process", "payment", "job"]],
    ["HTTPServer", ["httpserver", "http", "server"]],
    ["well-known", ["well", "known"]],
    ["3.5 of 1,200", ["3.5", "1200"]],
    ["C++ or C#", ["c++", "c#"]],
    ["Ask IT about it", ["ask", "it"]],
    ["東京タワー", ["東", "東京", "京", "京タ", "タワ", "ワー"]],
    ["The cafés were closing", ["cafe", "close"]],
    [`a${"𐌰".repeat(40)}`, [`a${"𐌰".repeat(31)}`]],
    ["?! \0 \ud800", []],
  ])("reads %j", (text, expected) => {
    expect(terms(text)).toEqual(expected);
  });

  it.each([
    ["Café Zürich", "cafe zurich"],
    ["Cafe\u0301", "Café"],
    ["Straße Łódź", "strasse lodz"],
    ["ﬁnance", "finance"],
    ["ＡＰＩ ｶﾞｲﾄﾞ", "API ガイド"],
    ["ERR\\_4471", "err-4471"],
    ["U.S. law", "US law"],
    ["O’Neill", "O'Neill"],
  ])("takes %j for %j", (one, other) => {
    expect(terms(one)).toEqual(terms(other));
    expect(terms(one)).not.toEqual([]);
  });

  it("finds a Latin word inside Japanese text", () => {
    expect(terms("エラーERR_4471が出る")).toContain("err_4471");
  });

  it("makes only terms that an index can hold whole", () => {
    fc.assert(
      fc.property(fc.string({ unit: "binary", maxLength: 200 }), (text) => {
        for (const term of terms(text)) expect(term).toMatch(/^(?:[a-z0-9_.+#]|\P{ASCII})+$/u);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("gives each word's true offsets", () => {
    const text = "An ant, an 😀 anthem";
    const spans: number[][] = [];
    forEachWord(text, (_, start, end) => spans.push([start, end]));
    expect(spans).toEqual([
      [0, 2],
      [3, 6],
      [8, 10],
      [14, 20],
    ]);
  });
});
