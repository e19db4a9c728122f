import { expect, it } from "vitest";
import { crossValidate, fitLogistic } from "../../scripts/logistic-regression.js";
import { chanceOf } from "../../src/common/linear-model.js";

const examples = (scale) => [
  { features: { x: 0, constant: 1 }, positive: true, weight: 20 },
  { features: { x: 0, constant: 1 }, positive: false, weight: 80 },
  { features: { x: scale, constant: 1 }, positive: true, weight: 90 },
  { features: { x: scale, constant: 1 }, positive: false, weight: 10 },
];

it("recovers the observed rates without a penalty", () => {
  const model = fitLogistic(examples(1), 0);
  expect(chanceOf(model, { x: 0, constant: 1 })).toBeCloseTo(0.2, 4);
  expect(chanceOf(model, { x: 1, constant: 1 })).toBeCloseTo(0.9, 4);
});

it("shrinks a weight by the same amount in any unit", () => {
  const { x } = fitLogistic(examples(1), 50).weights;
  expect(x).toBeLessThan(0.6 * fitLogistic(examples(1), 0).weights.x);
  expect(fitLogistic(examples(1000), 50).weights.x * 1000).toBeCloseTo(x, 4);
});

it("never trains on the group that it predicts", () => {
  const rows = Array.from({ length: 40 }, (_, id) => ({ id, group: `${id % 10}` }));
  const results = crossValidate(rows, (training) => (row) => ({
    id: row.id,
    seen: training.some(({ group }) => group === row.group),
    size: training.length,
  }));
  expect(results).toEqual(rows.map(({ id }) => ({ id, seen: false, size: 32 })));
});
