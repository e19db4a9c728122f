import { expect, test } from "vitest";
import { createRedactor } from "../../src/text/redact.js";

const redact = createRedactor("salt");

test.each([
  ["email", "Write to ", "zoë.o+hr@mail.example.org", "."],
  ["email", "请写信给", "wen@example.com", "谢谢"],
  ["card", "Card ", "4111 1111 1111 1111", " expires"],
  ["card", "Card ", "4111 1111 1111 1111", " 2027"],
  ["card", "(", "3782-822463-10005", ")"],
  ["card", "", "5555555555554444", "."],
  ["key", "KEY=", `sk-test-${"a1".repeat(16)}`, "\n"],
  ["key", "Authorization: Bearer ", "q7".repeat(14), ""],
  ["key", '"api_key": "', "Zx9".repeat(10), '"'],
])("hides an %s after %j", (kind, before, secret, after) => {
  expect(redact(before + secret + after).replace(/_[\da-f]{8}/, "")).toBe(`${before}redacted_${kind}${after}`);
});

test.each([
  "Order 4111 1111 1111 1112",
  "In 2019 2020 2021",
  "npm i left-pad@1.3.0",
  "the token is PLUMBLINE_ADMIN_TOKEN_NAME",
  "at 1766192515000",
])("leaves %j alone", (text) => expect(redact(text)).toBe(text));

test("gives one value one stand-in however it is written, and another value another", () => {
  expect(redact("Kim@Example.com 4111-1111-1111-1111")).toBe(redact("kim@example.com 4111111111111111"));
  expect(redact("kim@example.com")).not.toBe(redact("lee@example.com"));
  expect(redact(redact("token: kim@example.com"))).toBe(redact("token: kim@example.com"));
});
