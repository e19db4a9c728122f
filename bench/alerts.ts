// How soon the default rules notice a fall in faithfulness, and how often they cry wolf, on seeded synthetic turns.
// Usage: npx tsx bench/alerts.ts

import { sum } from "../src/common/arithmetic.js";
import { quantile } from "../src/eval/statistics.js";
import { simulate } from "../tests/support/alert-simulation.js";

const BEFORE = { turns: 300, mean: 0.9 };
const seeds = (count: number): number[] => Array.from({ length: count }, (_, index) => 1000 + index * 7919);

function measure(claims: [number, number]): object {
  const delays = seeds(200).map((seed) => {
    const { fired } = simulate(seed, [BEFORE, { turns: 200, mean: 0.75 }], claims);
    return (fired.find((turn) => turn >= BEFORE.turns) ?? Number.MAX_SAFE_INTEGER) - BEFORE.turns + 1;
  });
  const falseAlarms = seeds(10).map((seed) => simulate(seed, [{ turns: 10_000, mean: 0.9 }], claims).fired.length);
  return {
    claims: claims.join(" to "),
    medianTurns: quantile(delays, 0.5),
    caughtWithin50: delays.filter((delay) => delay <= 50).length / delays.length,
    falseAlarmsIn100k: sum(falseAlarms),
    mostIn10k: Math.max(...falseAlarms),
  };
}

console.table([measure([3, 8]), measure([1, 1])]);
