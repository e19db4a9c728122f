import { groupBy } from "../common/group-by.js";
import type { Agreement, TrafficQuery } from "../contract/monitor.js";
import { confusion, kappa } from "../eval/statistics.js";
import type { Db } from "../store/database.js";
import { traffic } from "./traffic.js";

/** How each judge's faithfulness verdicts compare with the operator's labels. */
export async function readAgreement(db: Db, query: TrafficQuery): Promise<Agreement> {
  const rows = await traffic(db, query)
    // A left join, or SQLite would start from the many scores and not from the few labels.
    .leftJoin("scores", (join) =>
      join.onRef("turn_id", "=", "id").on("metric", "=", "faithfulness").on("status", "=", "scored"),
    )
    .where("label_faithful", "is not", null)
    .select(({ fn }) => ["judge", "label_faithful", "passed", fn.countAll<number>().as("weight")])
    .groupBy(["judge", "label_faithful", "passed"])
    .orderBy("judge")
    .execute();

  const judges = [...groupBy(rows, (row) => row.judge)].flatMap(([judge, cells]) => {
    if (judge === null) return [];
    const decisions = cells.map(({ label_faithful, passed, weight }) => ({
      positive: label_faithful === 0,
      flagged: passed === 0,
      weight,
    }));
    const { caught, cleared, missed, falseAlarms } = confusion(decisions);
    const bothLabels = caught + missed > 0 && cleared + falseAlarms > 0;
    return {
      judge,
      bothFaithful: cleared,
      bothUnfaithful: caught,
      missed,
      falseAlarms,
      kappa: bothLabels ? (kappa(decisions) ?? null) : null,
    };
  });
  return { judges };
}
