import { describe, expect, it } from "vitest";
import { train } from "../../scripts/chains/train.js";
import { FEATURE_NAMES } from "../../src/retrieval/chains/features.js";
import { StepModel } from "../../src/retrieval/chains/model.js";
import { FITTED_WEIGHTS } from "../../src/retrieval/chains/weights.js";

/** The row that ends a chain, then one with these first two features for each candidate. */
function rowsOf(...candidates: number[][]) {
  const rows = new Float32Array(FEATURE_NAMES.length * (candidates.length + 1));
  for (const [index, values] of candidates.entries()) rows.set(values, FEATURE_NAMES.length * (index + 1));
  return rows;
}

describe("the weights of chains", () => {
  it("were fitted to today's features", () => {
    expect(Object.keys(FITTED_WEIGHTS.features)).toEqual(FEATURE_NAMES);
  });

  it("can learn that two features count only together, which no plain sum can", () => {
    const examples = [
      { rows: rowsOf([1, 1], [1, 0]), mayEnd: false, right: [1] },
      { rows: rowsOf([0, 0], [0, 1]), mayEnd: false, right: [1] },
    ];
    const leastChance = (units: number) => {
      const model = new StepModel(train(Array.from({ length: 200 }, () => examples).flat(), units));
      return Math.min(...examples.map(({ rows }) => model.chances(rows, false)[1]));
    };
    expect(leastChance(0)).toBeLessThanOrEqual(0.5);
    expect(leastChance(8)).toBeGreaterThan(0.9);
  });
});
