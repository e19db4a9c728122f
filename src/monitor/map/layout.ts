import { UMAP } from "umap-js";
import { dot, normalised } from "../../common/arithmetic.js";
import { seededRandom } from "../../common/seeded-random.js";
import { TermIndex, termVectors } from "../term-vectors.js";

const NEIGHBOURS = 12;

export type LayoutInput = { vectors: number[][] } | { texts: string[] };
/** Both run from 0 to 1. */
export type Position = { x: number; y: number };

/** UMAP over exact cosine neighbours. It is seeded, so the same input gives the same map. */
export function layOut(input: LayoutInput): Position[] {
  const random = seededRandom(1);
  const similarities = "vectors" in input ? denseCosines(input.vectors) : termCosines(input.texts);
  const nNeighbors = Math.min(NEIGHBOURS, Math.floor(similarities.length / 2));
  const neighbours = similarities.map((row, own) =>
    // The noise breaks ties, or the first few points would be neighbours to every text that has none.
    Array.from(row, (cosine, id) => ({ id, distance: id === own ? 0 : Math.max(0, 1 - cosine) + random() * 1e-6 }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, nNeighbors),
  );

  const umap = new UMAP({ nNeighbors, nEpochs: 200, minDist: 0.6, random });
  umap.setPrecomputedKNN(
    neighbours.map((row) => row.map(({ id }) => id)),
    neighbours.map((row) => row.map(({ distance }) => distance)),
  );
  // Given the neighbours, UMAP needs only the number of points.
  const points = umap.fit(neighbours.map(() => []));
  const [xs = [], ys = []] = [0, 1].map((axis) => stretch(points.map((point) => point[axis] ?? 0)));
  return xs.map((x, id) => ({ x, y: ys[id] ?? 0 }));
}

function termCosines(texts: string[]): Float32Array[] {
  const vectors = termVectors(texts);
  const index = new TermIndex();
  for (const [id, vector] of vectors.entries()) index.add(id, vector);
  return vectors.map((vector) => {
    const row = new Float32Array(vectors.length);
    for (const [id, cosine] of index.dotProducts(vector)) row[id] = cosine;
    return row;
  });
}

function denseCosines(vectors: number[][]): Float32Array[] {
  const units = vectors.map((vector) => Float32Array.from(normalised(vector)));
  return units.map((a) => Float32Array.from(units, (b) => dot(a, b)));
}

/**
 * Fits values to [0, 1], half by size and half by rank. UMAP flings unconnected clusters far apart, and by size
 * alone everything else would shrink to a dot.
 */
function stretch(values: number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const [low = 0, high = 0] = [sorted[0], sorted.at(-1)];
  return values.map((value) => {
    const blend = ((value - low) / (high - low || 1) + sorted.indexOf(value) / (values.length - 1)) / 2;
    return Number(blend.toFixed(4));
  });
}
