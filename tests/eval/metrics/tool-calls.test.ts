import { describe, expect, it } from "vitest";
import { testEvaluator } from "../../support/evaluator.js";

const search = (query: string, more = {}) => ({ name: "search", args: { query }, ...more });
const [a, b, c] = [search("refunds"), search("parcels"), search("vouchers")];

describe("tool-call accuracy with no reference", () => {
  it.each([
    ["a call that serves the question", [a], 1],
    ["a repeat", [a, search(" Refunds ")], 1 / 2],
    ["a needless call", [a, search("banana bread recipe")], 1 / 2],
    ["a needless call to another system's tool", [a, { name: "weather", args: { place: { city: "Oslo" } } }], 1 / 2],
    ["an invalid call", [a, { name: "serch", args: {}, status: "error" as const, invalid: true }], 1 / 2],
    ["a failed call, but not its retry", [search("refunds", { status: "error" }), a], 1 / 2],
    ["reading on", [a, { name: "read", args: { passageId: 4 } }], 1],
  ])("weighs %s", async (_, toolCalls, value) => {
    const { score } = await testEvaluator();
    expect((await score("tool_call_accuracy", { toolCalls })).value).toBe(value);
  });

  it("accepts a hop to a name that an earlier call found", async () => {
    const { score } = await testEvaluator();
    const contexts = [{ text: "Refunds are signed by Maren Voss." }];
    expect((await score("tool_call_accuracy", { contexts, toolCalls: [a, search("Maren Voss")] })).value).toBe(1);
  });

  it("counts a needed search that never happened", async () => {
    const { score } = await testEvaluator();
    const subQuestions = ["When are refunds paid?", "Who prints gift vouchers?"];
    expect(await score("tool_call_accuracy", { subQuestions, toolCalls: [a] })).toMatchObject({
      value: 0.5,
      reason: expect.stringContaining("gift vouchers"),
    });
    const unresearched = { toolCalls: [], contexts: [], outcome: "conversational" as const };
    expect((await score("tool_call_accuracy", unresearched)).value).toBe(0);
  });

  it.each([
    ["a greeting", { question: "Hello there!", toolCalls: [], contexts: [] }],
    ["unknown calls", {}],
    ["a retriever that is no tool", { toolCalls: [] }],
  ])("does not apply to %s", async (_, changes) => {
    const { score } = await testEvaluator();
    expect((await score("tool_call_accuracy", changes)).status).toBe("not_applicable");
  });
});

describe("tool calls against a reference", () => {
  const filtered = (filter: object) => ({ name: "search", args: { query: "refunds", filter } });
  const nested = filtered({ team: "ops", year: { $in: [1, 2], $ne: 3 } });

  it.each([
    ["another order", [b, a], [a, b], 1, 1],
    ["a repeat", [a, a], [a], 1 / 2, 2 / 3],
    ["a needless call", [a, b, c], [a, b], 2 / 3, 4 / 5],
    ["a missing call", [a], [a, b], 1 / 2, 2 / 3],
    ["another tool", [{ ...a, name: "read" }], [a], 0, 0],
    ["nested keys in another order", [filtered({ year: { $ne: 3, $in: [1, 2] }, team: "ops" })], [nested], 1, 1],
    ["a nested difference", [filtered({ team: "ops", year: { $in: [1, "2"], $ne: 3 } })], [nested], 1 / 2, 0],
    ["a near match that comes before the exact one", [nested, a], [a, nested], 1, 1],
    ["no calls, rightly", [], [], 1, 1],
    ["no calls, wrongly", [], [a], 0, 0],
    ["a call where none is wanted", [a], [], 0, 0],
  ])("weighs %s", async (_, toolCalls, referenceToolCalls, accuracy, f1) => {
    const { score } = await testEvaluator();
    expect((await score("tool_call_accuracy", { toolCalls, referenceToolCalls })).value).toBeCloseTo(accuracy);
    expect((await score("tool_call_f1", { toolCalls, referenceToolCalls })).value).toBeCloseTo(f1);
  });

  it("minds the order only when asked to", async () => {
    const { score } = await testEvaluator();
    const expected = { referenceToolCalls: [a, b, c], orderedToolCalls: true };
    expect((await score("tool_call_accuracy", { ...expected, toolCalls: [a, b, c] })).value).toBe(1);
    expect(await score("tool_call_accuracy", { ...expected, toolCalls: [b, c, a] })).toMatchObject({
      value: 2 / 3,
      passed: false,
    });
  });
});
