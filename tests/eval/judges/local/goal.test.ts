import { describe, expect, it } from "vitest";
import { estimateGoal } from "../../../../src/eval/judges/local/goal.js";

const question = "When did the leader of Project Wren join?";
const contexts = [
  { title: "Project Wren", text: "Project Wren replaces the billing system. It is led by Ada Brandt." },
  { title: "Ada Brandt", text: "Ada Brandt is an engineer. She joined in 2015. She keeps bees." },
];
const estimate = (answer: string) => estimateGoal({ question, answer, contexts });

describe("estimateGoal", () => {
  it.each([
    "It is led by Ada Brandt. [1] She joined in 2015. [2]",
    "Ada Brandt, who leads Project Wren, joined in 2015.",
    "2015",
  ])("expects “%s” to be right", (answer) => {
    expect(estimate(answer).value).toBeGreaterThan(0.6);
  });

  it.each(["It is led by Ada Brandt. [1]", "She keeps bees.", "In 1998.", ""])("expects “%s” to be wrong", (answer) => {
    expect(estimate(answer).value).toBeLessThan(0.4);
  });

  it("gives the goal, and what the answer lacks", () => {
    expect(estimate("She keeps bees.").reason).toMatch(/^Goal: to learn “When did the leader.*gives no date/);
  });

  it("gives an abstention nothing", () => {
    expect(estimateGoal({ question, answer: "I could not find it.", contexts, outcome: "abstained" }).value).toBe(0);
  });
});
