import fc from "fast-check";
import { expect, test } from "vitest";
import { bestMatches, scoreAll } from "../../src/retrieval/bm25.js";
import { best, inOrder } from "../../src/retrieval/ranking.js";
import type { IndexView } from "../../src/store/documents/index-view.js";

const SLOTS = 40;
const column = fc.array(fc.integer({ min: 0, max: 1 }), { minLength: SLOTS, maxLength: SLOTS });
const views = fc
  .tuple(column, column)
  .map(([deprecated, times]) => ({ catalog: { ids: times, deprecated, times } }) as unknown as IndexView);
// Few distinct scores, so that ties are common.
const terms = fc.tuple(fc.uniqueArray(fc.nat(SLOTS - 1)), fc.integer({ min: 1, max: 3 })).map(([slots, idf]) => ({
  term: "",
  idf,
  slots: Int32Array.from(slots),
  saturations: new Float32Array(slots.length).fill(1),
}));

test("the best few are the start of a full sort, whatever was searched before", () => {
  const property = fc.property(views, fc.array(terms, { maxLength: 6 }), fc.nat(12), (view, query, k) => {
    const scores = scoreAll(view, query);
    const matching = Array.from(scores, (score, slot) => ({ slot, score })).filter(({ score }) => score > 0);
    const expected = inOrder(view, matching).slice(0, k);
    expect(bestMatches(view, query, k)).toEqual(expected);
    expect(best(view, scores, k)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
