import { describe, expect, it } from "vitest";
import { names } from "../../src/text/names.js";

describe("names", () => {
  it.each([
    ["She joined the Bank of Tarn in May.", ["Bank of Tarn", "May"]],
    ["It was J. R. Hale's idea.", ["J. R. Hale"]],
    ["They met Ada. Quill left.", ["Ada", "Quill"]],
    ["The Copper Gate of the city", ["Copper Gate"]],
    ["When I asked the WHO", ["WHO"]],
    ["in Orsk, Tarn and Vell", ["Orsk", "Tarn", "Vell"]],
  ])("finds those in %j", (text, expected) => {
    expect(names(text).map(({ start, end }) => text.slice(start, end))).toEqual(expected);
  });

  it("tells identifiers, and words that only open a sentence, from names", () => {
    expect(names("Restart ProcessPaymentJob on ERR_4471, says McBride.").map(({ text, kind }) => [text, kind])).toEqual(
      [
        ["Restart", "opener"],
        ["ProcessPaymentJob", "identifier"],
        ["ERR_4471", "identifier"],
        ["McBride", "name"],
      ],
    );
  });
});
