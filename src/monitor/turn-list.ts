import { type Expression, type SqlBool, sql } from "kysely";
import { groupBy } from "../common/group-by.js";
import type { TurnList, TurnQuery, TurnSummary } from "../contract/monitor.js";
import type { Database, Dialect } from "../store/database.js";
import { storable } from "../text/storable.js";
import { isBad, type TurnsQuery, traffic } from "./traffic.js";

const hasScore = (condition: Expression<unknown>): Expression<SqlBool> =>
  sql`exists (select 1 from scores where turn_id = turns.id and ${condition})`;

const SUBSETS: Record<NonNullable<TurnQuery["only"]>, Expression<SqlBool>> = {
  bad: isBad,
  pending: sql`evaluated_at is null`,
  judge_failed: hasScore(sql`status = 'failed'`),
  labelled: sql`label_faithful is not null`,
  disputed: sql`label_faithful is not null and ${hasScore(sql`metric = 'faithfulness' and passed <> label_faithful`)}`,
};

const ORDERS: Record<TurnQuery["sort"], Expression<unknown>> = {
  newest: sql`created_at desc, id`,
  // A bad turn with no score, such as one that failed, counts as 0. Other unscored turns go last.
  worst: sql`case when ${isBad} then coalesce(worst_score, 0) - 2 else coalesce(worst_score, 2) end, created_at desc, id`,
  slowest: sql`duration_ms desc, id`,
};

export async function listTurns(database: Database, query: TurnQuery): Promise<TurnList> {
  const matching = matchingTurns(database, query);
  const [rows, { total }] = await Promise.all([
    matching.selectAll().orderBy(ORDERS[query.sort]).limit(query.limit).offset(query.offset).execute(),
    matching.select(({ fn }) => fn.countAll<number>().as("total")).executeTakeFirstOrThrow(),
  ]);
  if (rows.length === 0) return { turns: [], total };

  const ids = rows.map((row) => row.id);
  const scores = await database.db
    .selectFrom("scores")
    .selectAll()
    .where("turn_id", "in", ids)
    .orderBy("scored_at")
    .execute();
  const scoresOf = groupBy(scores, (score) => score.turn_id);
  const turns = rows.map((row) => ({
    turnId: row.id,
    createdAt: new Date(row.created_at).toISOString(),
    collection: row.collection,
    question: row.question,
    outcome: row.outcome as TurnSummary["outcome"],
    durationMs: row.duration_ms,
    pending: row.evaluated_at === null,
    cause: (row.cause ?? undefined) as TurnSummary["cause"],
    rating: row.rating ?? undefined,
    // Where two judges have scored a metric, the later one shows, as on the turn itself.
    scores: Object.fromEntries(
      (scoresOf.get(row.id) ?? []).map(({ metric, status, value, passed, judge }) => [
        metric,
        { status, value, passed: passed === 1, judge },
      ]),
    ),
  }));
  return { turns, total };
}

function matchingTurns({ db, dialect }: Database, query: TurnQuery): TurnsQuery {
  let turns = traffic(db, query);
  for (const column of ["outcome", "cause", "rating"] as const) {
    if (query[column]) turns = turns.where(column, "=", query[column]);
  }
  if (query.only) turns = turns.where(SUBSETS[query.only]);
  if (query.document) {
    const citing = db.selectFrom("turn_documents").select("turn_id").where("cited", "=", sql.lit(1));
    turns = turns.where("id", "in", citing.where("document_id", "=", storable(query.document)));
  }
  if (query.q) {
    const text = storable(query.q);
    const words = text.split(/\s+/).map((word) => questionHolds(word, dialect));
    turns = turns.where(({ or, and, eb }) => or([eb("id", "=", text), eb("conversation_id", "=", text), and(words)]));
  }
  return turns;
}

/** SQLite folds the case of ASCII alone, and PostgreSQL as its locale says, so the pattern spells out both cases. */
function questionHolds(word: string, dialect: Dialect): Expression<SqlBool> {
  const pattern = [...word]
    .map((character) => {
      const cases = [character.toLowerCase(), character.toUpperCase()].filter((form) => [...form].length === 1);
      if (cases.some((form) => form !== character)) return `[${character}${cases.join("")}]`;
      return dialect === "sqlite"
        ? character.replace(/[*?[]/, "[$&]")
        : character.replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
    })
    .join("");
  return dialect === "sqlite" ? sql`question glob ${`*${pattern}*`}` : sql`question ~ ${pattern}`;
}
