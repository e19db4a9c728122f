import { countEach } from "../common/group-by.js";
import { terms } from "../text/terms.js";

/** Weights by term. Those made here have length 1, so a dot product is a cosine. */
export type TermVector = Map<string, number>;

/** TF-IDF, with each term's rarity taken from these texts alone. */
export function termVectors(texts: string[]): TermVector[] {
  const counted = texts.map((text) => countEach(terms(text)));
  const spread = countEach(counted.flatMap((counts) => [...counts.keys()]));
  return counted.map((counts) => {
    const weights = [...counts].map(([term, count]): [string, number] => [
      term,
      (1 + Math.log(count)) * Math.log(1 + texts.length / (spread.get(term) ?? 1)),
    ]);
    const length = Math.hypot(...weights.map(([, weight]) => weight));
    return new Map(weights.map(([term, weight]) => [term, weight / length]));
  });
}

/** Vectors by number, held by term, so that a comparison touches only those that share one. */
export class TermIndex {
  readonly #postings = new Map<string, Map<number, number>>();

  /** Adds to the vector with this number, which begins empty. */
  add(id: number, vector: TermVector): void {
    for (const [term, weight] of vector) {
      const posting = this.#postings.get(term) ?? new Map<number, number>();
      this.#postings.set(term, posting.set(id, (posting.get(id) ?? 0) + weight));
    }
  }

  dotProducts(vector: TermVector): Map<number, number> {
    const products = new Map<number, number>();
    for (const [term, weight] of vector) {
      for (const [id, other] of this.#postings.get(term) ?? [])
        products.set(id, (products.get(id) ?? 0) + weight * other);
    }
    return products;
  }
}
