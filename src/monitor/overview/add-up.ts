import { sumOf } from "../../common/arithmetic.js";
import { groupBy } from "../../common/group-by.js";
import { addHistograms } from "./histogram.js";
import { SCORE_COUNTS, type Totals, TURN_COUNTS } from "./tally.js";

export function addUp(parts: Totals[]): Totals {
  const all = <Row>(rowsOf: (part: Totals) => Row[]): Row[] => parts.flatMap(rowsOf);
  const causes = groupBy(
    all((part) => part.causes),
    (row) => row.cause,
  );
  const metrics = groupBy(
    all((part) => part.scores),
    (row) => row.metric,
  );
  return {
    counts: sumColumns(
      TURN_COUNTS,
      parts.map((part) => part.counts),
    ),
    causes: [...causes].map(([cause, rows]) => ({ cause, ...sumColumns({ count: 0 }, rows) })),
    scores: [...metrics].flatMap(([metric, ofMetric]) =>
      [...groupBy(ofMetric, (row) => row.judge)].map(([judge, rows]) => ({
        metric,
        judge,
        ...sumColumns(SCORE_COUNTS, rows),
      })),
    ),
    latency: addHistograms(parts.map((part) => part.latency)),
    firstToken: addHistograms(parts.map((part) => part.firstToken)),
  };
}

/** The rows' sum for each key of `columns`. */
function sumColumns<Key extends string>(
  columns: Record<Key, unknown>,
  rows: Record<NoInfer<Key>, number>[],
): Record<Key, number> {
  const sums = {} as Record<Key, number>;
  for (const key of Object.keys(columns) as Key[]) sums[key] = sumOf(rows, (row) => row[key]);
  return sums;
}
