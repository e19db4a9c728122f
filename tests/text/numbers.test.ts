import { expect, it } from "vitest";
import { findNumbers, sameQuantity } from "../../src/text/numbers.js";

const read = (text) => findNumbers(text).map(({ value, unit }) => [value, unit].join(" ").trim());

it.each([
  ["1,250,000.50 or .5", ["1250000.5", "0.5"]],
  ["two hundred and five thousand", ["205000"]],
  ["twenty-five working days", ["25 day"]],
  ["two dozen, the 3rd and the twenty-first", ["24", "3", "21"]],
  ["$1.1m, 1.1 million euros and 5m", ["1100000 dollar", "1100000 euro", "5 metre"]],
  ["1 1/2 cups, ¾ tsp", ["1.5 cup", "0.75 teaspoon"]],
  ["10-20 minutes", ["10 minute", "20 minute"]],
  ["-4°C, 350 degrees F, 2 c. rice", ["-4 celsius", "350 fahrenheit", "2"]],
  ["15% or 15 per cent", ["15 percent", "15 percent"]],
  ["a 30-second wait, 50GB", ["30 second", "50 gigabyte"]],
  ["二十五", ["25"]],
  ["someone often weighs EC2", []],
])("reads %j", (text, expected) => {
  expect(read(text)).toEqual(expected);
});

it.each([
  ["2 weeks", "14 days", true],
  ["90 minutes", "1.5 hours", true],
  ["25", "25 days", true],
  ["25 weeks", "25 days", false],
  ["1 month", "30 days", false],
  ["$5", "£5", false],
])("compares %s with %s", (a, b, same) => {
  expect(sameQuantity(findNumbers(a)[0]!, findNumbers(b)[0]!)).toBe(same);
});
