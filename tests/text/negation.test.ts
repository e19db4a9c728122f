import { expect, it } from "vitest";
import { deniedWord, negates } from "../../src/text/negation.js";

it.each([
  ["not ready", true],
  ["shouldn't leave", true],
  ["failed to start", true],
  ["failed twice", false],
  ["not only cheap but quick", false],
  ["no. 5", false],
  ["no, it is ready", false],
])("%j negates: %s", (text, expected) => {
  expect(negates(/^[a-z']+/.exec(text)![0], text)).toBe(expected);
});

it("finds the word that another denies", () => {
  expect(["unavailable", "ineligible", "forbidden"].map(deniedWord)).toEqual(["available", "eligible", "allowed"]);
  expect(["united", "understandable", "income", "universal"].filter(deniedWord)).toEqual([]);
});
