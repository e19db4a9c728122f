import { sum } from "../../src/common/arithmetic.js";
import { seededRandom } from "../../src/common/seeded-random.js";
import { FEATURE_NAMES } from "../../src/retrieval/chains/features.js";
import { StepModel, type Weights } from "../../src/retrieval/chains/model.js";
import type { Example } from "./examples.js";

const EPOCHS = 12;
const BATCH = 32;
const RATE = 0.03;
const DECAY = 0.06;
/** Rows that pull less than this are skipped, and most do. */
const LEAST_PULL = 0.002;

/** Maximises the chance of the right rows under a softmax, by AdamW. The same examples give the same weights. */
export function train(examples: Example[], unitCount: number): Weights {
  const random = seededRandom(1);
  const noise = (length: number): number[] => Array.from({ length }, () => random() - 0.5);
  const model = new StepModel({
    features: Object.fromEntries(FEATURE_NAMES.map((name) => [name, [0, ...noise(unitCount).map((x) => x / 2)]])),
    units: noise(unitCount),
  });
  const [matrix, units] = [new Optimiser(model.matrix), new Optimiser(model.units)];

  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const shuffled = examples.map((example) => ({ example, place: random() })).sort((a, b) => a.place - b.place);
    for (const [index, { example }] of shuffled.entries()) {
      addGradient(model, example, matrix.gradient, units.gradient);
      if ((index + 1) % BATCH > 0) continue;
      const rate = RATE * (1 - (epoch + index / shuffled.length) / EPOCHS);
      matrix.step(rate);
      units.step(rate);
    }
  }

  const rounded = (values: Float64Array): number[] => [...values].map((value) => Number(value.toFixed(2)) || 0);
  const rowOf = (index: number): Float64Array =>
    model.matrix.subarray(index * (unitCount + 1), (index + 1) * (unitCount + 1));
  return {
    features: Object.fromEntries(FEATURE_NAMES.map((name, index) => [name, rounded(rowOf(index))])),
    units: rounded(model.units),
  };
}

function addGradient(
  model: StepModel,
  { rows, mayEnd, right }: Example,
  matrix: Float64Array,
  units: Float64Array,
): void {
  const chances = model.chances(rows, mayEnd);
  const rightChance = sum(right.map((row) => chances[row] ?? 0)) || Number.MIN_VALUE;
  const width = FEATURE_NAMES.length;
  for (const [row, chance] of chances.entries()) {
    const pull = chance - (right.includes(row) ? chance / rightChance : 0);
    if (Math.abs(pull) < LEAST_PULL) continue;
    model.score(rows, row);
    for (const [column, total] of model.sums.entries()) {
      if (column > 0 && total <= 0) continue;
      if (column > 0) units[column - 1] = (units[column - 1] ?? 0) + pull * total;
      const slope = pull * (column > 0 ? (model.units[column - 1] ?? 0) : 1);
      for (let feature = 0; feature < width; feature++) {
        const cell = feature * model.sums.length + column;
        matrix[cell] = (matrix[cell] ?? 0) + slope * (rows[row * width + feature] ?? 0);
      }
    }
  }
}

class Optimiser {
  readonly gradient: Float64Array;
  readonly #mean: Float64Array;
  readonly #square: Float64Array;
  #steps = 0;

  constructor(private readonly values: Float64Array) {
    this.gradient = new Float64Array(values.length);
    this.#mean = new Float64Array(values.length);
    this.#square = new Float64Array(values.length);
  }

  step(rate: number): void {
    this.#steps++;
    const correction = Math.sqrt(1 - 0.999 ** this.#steps) / (1 - 0.9 ** this.#steps);
    for (const [index, slope] of this.gradient.entries()) {
      const mean = 0.9 * (this.#mean[index] ?? 0) + 0.1 * slope;
      const square = 0.999 * (this.#square[index] ?? 0) + 0.001 * slope ** 2;
      const value = this.values[index] ?? 0;
      this.values[index] = value - rate * ((correction * mean) / (Math.sqrt(square) + 1e-8) + DECAY * value);
      this.#mean[index] = mean;
      this.#square[index] = square;
    }
    this.gradient.fill(0);
  }
}
