import { expect, test } from "vitest";
import { alertRuleSchema } from "../../../src/contract/alert.js";
import { findBreach } from "../../../src/monitor/alerts/detect.js";
import { rules, seriesOf, simulate } from "../../support/alert-simulation.js";

const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed + 1);

test("a fall from 0.90 to 0.75 is caught within 50 turns, and fires once", () => {
  for (const seed of seeds(20)) {
    const { fired, stillFiring } = simulate(seed, [
      { turns: 300, mean: 0.9 },
      { turns: 300, mean: 0.75 },
    ]);
    expect([fired.length, stillFiring]).toEqual([1, 1]);
    expect(fired[0]).toBeGreaterThanOrEqual(300);
    expect(fired[0]).toBeLessThan(350);
  }
});

test("the alert resolves when quality comes back", () => {
  const phases = [
    { turns: 300, mean: 0.9 },
    { turns: 100, mean: 0.75 },
    { turns: 200, mean: 0.9 },
  ];
  expect(simulate(1, phases)).toEqual({ fired: [expect.any(Number)], stillFiring: 0 });
});

test("10,000 steady turns raise at most one false alarm", () => {
  for (const seed of seeds(3))
    expect(simulate(seed, [{ turns: 10_000, mean: 0.9 }]).fired.length).toBeLessThanOrEqual(1);
});

test("two bad answers after a flawless run are no alarm", () => {
  expect(findBreach(rules[0]!, seriesOf([0, 0, ...Array(500).fill(1)]), 0)).toBeUndefined();
});

test("a threshold needs its minimum count inside its window, and latency goes by p95", () => {
  const rule = alertRuleSchema.parse({ signal: "latency_ms", above: 1000, windowMinutes: 1 });
  const slowTail = [5000, 5000, ...Array(18).fill(10)];
  expect(findBreach(rule, seriesOf(slowTail), 0)).toEqual({ value: 5000, bound: 1000, count: 20 });
  expect(findBreach(rule, seriesOf(slowTail.slice(0, 19)), 0)).toBeUndefined();
  expect(findBreach(rule, seriesOf(slowTail), 61_000)).toBeUndefined();
});
