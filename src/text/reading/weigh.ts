export type Features = Record<string, number>;

export function weigh(weights: Features, features: Features): number {
  let total = 0;
  for (const name in weights) total += (weights[name] ?? 0) * (features[name] ?? 0);
  return total;
}

/** What a logistic model makes of the features. */
export function chanceOf(model: { bias: number; weights: Features }, features: Features): number {
  return 1 / (1 + Math.exp(-model.bias - weigh(model.weights, features)));
}
