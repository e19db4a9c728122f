import { sum } from "../../common/arithmetic.js";
import { FEATURE_NAMES } from "./features.js";

/**
 * Scores a step as a weighted sum of its features, plus a few rectified sums that let features work together.
 * Each feature has its direct weight, then one weight for each unit. A new feature counts for nothing until a refit.
 */
export interface Weights {
  features: Record<string, number[]>;
  units: number[];
}

export class StepModel {
  /** A row for each feature. */
  readonly matrix: Float64Array;
  readonly units: Float64Array;
  /** The direct sum and each unit's sum, for the row that was last scored. */
  readonly sums: Float64Array;

  constructor({ features, units }: Weights) {
    this.units = Float64Array.from(units);
    this.sums = new Float64Array(units.length + 1);
    this.matrix = Float64Array.from(FEATURE_NAMES.flatMap((name) => features[name] ?? [...this.sums]));
  }

  score(rows: Float32Array, row: number): number {
    const { matrix, units, sums } = this;
    const width = FEATURE_NAMES.length;
    const stride = sums.length;
    sums.fill(0);
    for (let feature = 0; feature < width; feature++) {
      const value = rows[row * width + feature] ?? 0;
      if (value === 0) continue;
      for (let sum = 0; sum < stride; sum++)
        sums[sum] = (sums[sum] ?? 0) + value * (matrix[feature * stride + sum] ?? 0);
    }
    let score = sums[0] ?? 0;
    for (let unit = 1; unit < stride; unit++) score += Math.max(0, sums[unit] ?? 0) * (units[unit - 1] ?? 0);
    return score;
  }

  /** The chance of each row. The first, which ends the chain, has none unless `mayEnd`. */
  chances(rows: Float32Array, mayEnd: boolean): number[] {
    const scores: number[] = [];
    for (let row = 0; row < rows.length / FEATURE_NAMES.length; row++) {
      scores.push(row > 0 || mayEnd ? this.score(rows, row) : Number.NEGATIVE_INFINITY);
    }
    const top = Math.max(...scores);
    const odds = scores.map((score) => Math.exp(score - top));
    const total = sum(odds);
    return odds.map((one) => one / total);
  }
}
