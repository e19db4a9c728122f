import { dot, sum } from "../src/common/arithmetic.js";
import { type LogisticModel, sigmoid } from "../src/common/linear-model.js";
import { seededRandom } from "../src/common/seeded-random.js";

export interface Example<Name extends string> {
  features: Record<Name, number>;
  positive: boolean;
  /** How many examples this one counts for. Default 1. */
  weight?: number;
}

/**
 * Newton's method with an L2 penalty. The penalty applies to standardised features, so their units do not matter;
 * the weights come back in the features' own units.
 */
export function fitLogistic<Name extends string>(examples: readonly Example<Name>[], penalty = 1): LogisticModel<Name> {
  const names = Object.keys(examples[0]?.features ?? {}) as Name[];
  const rows = examples.map(({ features, positive, weight = 1 }) => ({
    x: [1, ...names.map((name) => features[name])],
    y: Number(positive),
    weight,
  }));
  const penalties = [0, ...names.map((name) => penalty * variance(examples.map(({ features }) => features[name])))];
  let coefficients = penalties.map(() => 0);

  for (let iteration = 0; iteration < 50; iteration++) {
    // Each equation is a row of the Hessian, then the gradient. The small constant keeps a constant feature solvable.
    const equations = penalties.map((own, i) =>
      Float64Array.from([...penalties.map((_, j) => (i === j ? own + 1e-6 : 0)), own * at(coefficients, i)]),
    );
    for (const { x, y, weight } of rows) {
      const chance = sigmoid(dot(x, coefficients));
      const terms = [...x.map((value) => value * chance * (1 - chance)), chance - y];
      for (const [i, equation] of equations.entries()) addScaled(equation, terms, weight * at(x, i));
    }
    const step = solve(equations);
    coefficients = coefficients.map((value, i) => value - at(step, i));
    if (step.every((change) => Math.abs(change) < 1e-6)) break;
  }
  const weights = Object.fromEntries(names.map((name, i) => [name, at(coefficients, i + 1)]));
  return { bias: at(coefficients, 0), weights: weights as Record<Name, number> };
}

/** Gives each row, in order, the result of a model that was trained without any row of its group. */
export function crossValidate<Row extends { group: string }, Result>(
  rows: readonly Row[],
  train: (training: Row[]) => (row: Row) => Result,
  { folds = 5, seed = 1 } = {},
): Result[] {
  const random = seededRandom(seed);
  const shuffled = [...new Set(rows.map((row) => row.group))]
    .map((group) => ({ group, order: random() }))
    .sort((a, b) => a.order - b.order);
  const foldOf = new Map(shuffled.map(({ group }, i) => [group, i % folds]));
  const results: Result[] = [];
  for (let fold = 0; fold < folds; fold++) {
    const apply = train(rows.filter((row) => foldOf.get(row.group) !== fold));
    for (const [i, row] of rows.entries()) if (foldOf.get(row.group) === fold) results[i] = apply(row);
  }
  return results;
}

/** Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting. */
function solve(equations: Float64Array[]): number[] {
  for (const [i, pivot] of equations.entries()) {
    for (const other of equations) if (other !== pivot) addScaled(other, pivot, -at(other, i) / at(pivot, i));
  }
  return equations.map((equation, i) => at(equation, equations.length) / at(equation, i));
}

function addScaled(target: Float64Array, source: ArrayLike<number>, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] = at(target, i) + factor * at(source, i);
}

function variance(values: number[]): number {
  const centre = sum(values) / values.length;
  return sum(values.map((value) => (value - centre) ** 2)) / values.length;
}

function at(values: ArrayLike<number>, index: number): number {
  return values[index] ?? 0;
}
