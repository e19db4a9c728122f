import { expect, it } from "vitest";
import { mean } from "../../src/common/arithmetic.js";
import {
  auroc,
  balancedAccuracy,
  bootstrap,
  f1,
  kappa,
  pairedDifference,
  quantile,
  reweighted,
} from "../../src/eval/statistics.js";

const TABLE = [
  { positive: true, flagged: true, weight: 20 },
  { positive: true, flagged: false, weight: 5 },
  { positive: false, flagged: true, weight: 10 },
  { positive: false, flagged: false, weight: 15 },
];

it("gives the figures of a table worked by hand", () => {
  expect(f1(TABLE)).toBeCloseTo(40 / 55);
  expect(balancedAccuracy(TABLE)).toBeCloseTo(0.7);
  expect(kappa(TABLE)).toBeCloseTo(0.4);
});

it("counts a tie as half a win", () => {
  const rows = [
    ...[10, 2].map((score) => ({ positive: true, score })),
    ...[2, 1].map((score) => ({ positive: false, score })),
  ];
  expect(auroc(rows)).toBe(3.5 / 4);
});

it("interpolates quantiles", () => {
  expect([0, 0.5, 1].map((share) => quantile([10, 1, 2, 3], share))).toEqual([1, 2.5, 10]);
});

it("gives no figure where the data defines none", () => {
  const clean = [{ positive: false, flagged: false, score: 0 }];
  const figures = [
    auroc(clean),
    f1(clean),
    kappa(clean),
    balancedAccuracy(clean),
    mean([]),
    quantile([], 0.5),
    pairedDifference([]),
  ];
  expect(new Set(figures)).toEqual(new Set([undefined]));
});

it("reweights to another prevalence", () => {
  const allFlagged = [true, false].map((positive) => ({ positive, flagged: true }));
  expect(f1(reweighted(allFlagged, 0.2))).toBeCloseTo(1 / 3);
});

const COINS = Array.from({ length: 400 }, (_, n) => ({ heads: n % 2, group: `${n % 4}` }));
const share = (rows) => mean(rows.map(({ heads }) => heads));

it("gives the textbook interval of a mean, and the same one each time", () => {
  const estimate = bootstrap(COINS, share)!;
  expect(estimate.low).toBeCloseTo(0.451, 1.7);
  expect(estimate.high).toBeCloseTo(0.549, 1.7);
  expect(bootstrap(COINS, share)).toEqual(estimate);
});

it("widens the interval where rows come in groups", () => {
  expect(bootstrap(COINS, share, { groupOf: ({ group }) => group })).toEqual({ value: 0.5, low: 0, high: 1 });
});

it("sees a small paired gain through a wide spread", () => {
  expect(pairedDifference([0, 100, 500].map((before) => ({ before, after: before + 1 })))).toEqual({
    value: 1,
    low: 1,
    high: 1,
  });
});
