export type Features<Name extends string = string> = Record<Name, number>;

export interface LogisticModel<Name extends string = string> {
  bias: number;
  weights: Features<Name>;
}

export function weigh(weights: Features, features: Features): number {
  let total = 0;
  for (const name in weights) total += (weights[name] ?? 0) * (features[name] ?? 0);
  return total;
}

export function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}

export function chanceOf(model: LogisticModel, features: Features): number {
  return sigmoid(model.bias + weigh(model.weights, features));
}
