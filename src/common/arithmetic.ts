export function sum(values: readonly number[]): number {
  return sumOf(values, (value) => value);
}

export function sumOf<Item>(items: readonly Item[], amountOf: (item: Item, index: number) => number): number {
  return items.reduce((total, item, index) => total + amountOf(item, index), 0);
}

export function mean(values: readonly number[]): number | undefined {
  return values.length === 0 ? undefined : sum(values) / values.length;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let product = 0;
  for (let axis = 0; axis < a.length; axis++) product += (a[axis] ?? 0) * (b[axis] ?? 0);
  return product;
}

/** Scaled to length 1, so that a dot product is a cosine. A vector of zeros stays as it is. */
export function normalised(vector: readonly number[]): number[] {
  const length = Math.sqrt(dot(vector, vector)) || 1;
  return vector.map((value) => value / length);
}
