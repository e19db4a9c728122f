import { expect, it } from "vitest";
import { extractClaims } from "../../../../../src/eval/judges/local/faithfulness/claims.js";

const statements = (answer) => extractClaims(answer).map(({ statement }) => statement);

it("gives each sentence without its bullet and markers", () => {
  const answer = "- Fees rose [1][3].\n- Rents fell. [2]";
  expect(extractClaims(answer)).toMatchObject([{ text: "Fees rose.", start: 0, end: 19 }, { text: "Rents fell." }]);
});

it("leaves indexes in code and escaped brackets alone", () => {
  const claims = extractClaims("Read `rows[0]` as in \\[4\\].\n\n```js\nrows[1] = 2\n```");
  expect(claims).toMatchObject([{ text: "Read `rows[0]` as in \\[4\\]." }, { text: "rows[1] = 2" }]);
});

it.each([
  ["Sure! Here are the steps:\n\n1. Open the valve.", ["Open the valve."]],
  ["## Valves\n\nStep 2: Open the valve.\n\nLet me know if that works!", ["Open the valve."]],
  ["Based on the provided passages, valves leak. Shall I go on?", ["valves leak."]],
  ["# Valves leak.", ["# Valves leak."]],
  ["Yes. Valves leak.", ["Valves leak."]],
  ["The following parts cost $40:\n\n- Valves", ["The following parts cost $40:", "Valves"]],
  ["I couldn't find the price, but valves ship on Monday.", ["valves ship on Monday."]],
  ["| Part | Cost |\n| --- | --- |\n| Valve | $4 |", ["| Valve | $4 |"]],
  ["阀门漏水。价格上涨。", ["阀门漏水。", "价格上涨。"]],
  ["Hello! Ask me about the documents.", []],
  ["Sorry, I couldn't find that. Try asking the front desk.", []],
])("finds what %j asserts", (answer, expected) => {
  expect(statements(answer)).toEqual(expected);
});
