import { dot, sum } from "../src/common/arithmetic.js";
import type { Features } from "../src/common/linear-model.js";

/** Candidates, of which at least one is right. */
export interface Choice {
  candidates: { features: Features; right: boolean }[];
  weight: number;
}

const STEPS = 80;
const RATE = 0.25;

/** Weights under which the right candidates get most of a softmax, by Adam with an L2 penalty. */
export function fitSoftmax(choices: Choice[], penalty = 0.0005): Features {
  const names = Object.keys(choices[0]?.candidates[0]?.features ?? {});
  const total = sum(choices.map((choice) => choice.weight));
  const packed = choices.map(({ candidates, weight }) => ({
    rows: candidates.map(({ features }) => Float64Array.from(names, (name) => features[name] ?? 0)),
    right: candidates.map((candidate) => Number(candidate.right)),
    weight: weight / total,
  }));
  const weights = new Float64Array(names.length);
  const moments = names.map(() => ({ first: 0, second: 0 }));

  for (let step = 1; step <= STEPS; step++) {
    const gradient = weights.map((value) => penalty * value);
    for (const { rows, right, weight } of packed) {
      const odds = rows.map((row) => Math.exp(dot(row, weights)));
      const [all, good] = [sum(odds), sum(odds.map((value, i) => value * (right[i] ?? 0)))];
      for (const [i, row] of rows.entries()) {
        const pull = weight * (odds[i] ?? 0) * (1 / all - (right[i] ?? 0) / good);
        for (let j = 0; j < row.length; j++) gradient[j] = (gradient[j] ?? 0) + pull * (row[j] ?? 0);
      }
    }
    for (const [j, moment] of moments.entries()) {
      const slope = gradient[j] ?? 0;
      moment.first = 0.9 * moment.first + 0.1 * slope;
      moment.second = 0.99 * moment.second + 0.01 * slope ** 2;
      const change = moment.first / (1 - 0.9 ** step) / (Math.sqrt(moment.second / (1 - 0.99 ** step)) + 1e-8);
      weights[j] = (weights[j] ?? 0) - RATE * (1 - step / STEPS) * change;
    }
  }
  return Object.fromEntries(names.map((name, j) => [name, weights[j] ?? 0]));
}
