import { type SqlBool, sql } from "kysely";
import type { Gaps, TrafficQuery } from "../../contract/monitor.js";
import type { Db } from "../../store/database.js";
import { asked, isBad, type TurnsQuery, traffic } from "../traffic.js";
import { groupByTopic } from "./topics.js";

const QUESTIONS_GROUPED = 2000;
const LISTED = 50;

/** Where the diagnosis found the answer in the documents after all, no page is missing. */
const isUnanswered = sql<SqlBool>`(cause = 'not_in_documents' or (cause is null and outcome in ('abstained', 'partial')))`;
const count = sql<number>`count(*)`;

export async function readGaps(db: Db, query: TrafficQuery): Promise<Gaps> {
  const turns = traffic(db, query);
  const unanswered = turns.where(isUnanswered);
  const [questions, { total }, neverCited, behindBadTurns] = await Promise.all([
    unanswered
      .select(["id as turnId", asked.as("question"), "created_at as askedAt"])
      .orderBy("created_at", "desc")
      .limit(QUESTIONS_GROUPED)
      .execute(),
    unanswered.select(count.as("total")).executeTakeFirstOrThrow(),
    readNeverCited(db, turns, query.collection),
    readBehindBadTurns(turns),
  ]);
  return { unanswered: total, topics: groupByTopic(questions, LISTED), neverCited, behindBadTurns };
}

async function readNeverCited(db: Db, turns: TurnsQuery, collection?: string): Promise<Gaps["neverCited"]> {
  const citations = db
    .selectFrom("turn_documents")
    .select("turn_id")
    .where("cited", "=", sql.lit(1))
    .where(sql<SqlBool>`turn_documents.collection = documents.collection`)
    .where(sql<SqlBool>`turn_documents.document_id = documents.document_id`)
    .where(({ exists }) => exists(turns.select("turns.id").where(sql<SqlBool>`turns.id = turn_id`)));
  let uncited = db.selectFrom("documents").where(({ not, exists }) => not(exists(citations)));
  if (collection) uncited = uncited.where("collection", "=", collection);
  const [documents, { total }] = await Promise.all([
    uncited
      .select(["collection", "document_id as documentId", "title"])
      .orderBy("collection")
      .orderBy("document_id")
      .limit(LISTED)
      .execute(),
    uncited.select(count.as("total")).executeTakeFirstOrThrow(),
  ]);
  return { total, documents };
}

function readBehindBadTurns(turns: TurnsQuery): Promise<Gaps["behindBadTurns"]> {
  const bad = sql<number>`count(*) filter (where ${isBad})`;
  return turns
    .innerJoin("turn_documents as used", "used.turn_id", "turns.id")
    .innerJoin("documents", (join) =>
      join
        .onRef("documents.collection", "=", "used.collection")
        .onRef("documents.document_id", "=", "used.document_id"),
    )
    .where("used.cited", "=", sql.lit(1))
    .select(["used.collection", "used.document_id as documentId", "title", bad.as("bad"), count.as("cited")])
    .groupBy(["used.collection", "used.document_id", "title"])
    .having(bad, ">", 0)
    .orderBy(bad, "desc")
    .orderBy(count)
    .orderBy("used.document_id")
    .limit(LISTED)
    .execute();
}
