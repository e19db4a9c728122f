export interface LogisticModel<Name extends string> {
  bias: number;
  weights: Record<Name, number>;
}

export function predict<Name extends string>(model: LogisticModel<Name>, features: Record<Name, number>): number {
  const names = Object.keys(model.weights) as Name[];
  return sigmoid(names.reduce((total, name) => total + model.weights[name] * features[name], model.bias));
}

export function sigmoid(value: number): number {
  return 1 / (1 + Math.exp(-value));
}
