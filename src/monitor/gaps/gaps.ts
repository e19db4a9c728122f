import { type NotNull, type SelectQueryBuilder, type SqlBool, sql } from "kysely";
import type { Gaps, TrafficQuery } from "../../contract/monitor.js";
import type { Db } from "../../store/database.js";
import type { Schema } from "../../store/schema/index.js";
import { asked, isBad, type TurnsQuery, traffic } from "../traffic.js";
import { groupByTopic } from "./topics.js";

const QUESTIONS_GROUPED = 1000;
const LISTED = 50;

/** Where the diagnosis found the answer in the documents after all, no page is missing. */
const isUnanswered = sql<SqlBool>`(cause = 'not_in_documents' or (cause is null and outcome in ('abstained', 'partial')))`;
const count = sql<number>`count(*)`;

type DocumentsQuery = SelectQueryBuilder<
  Schema & { usage: { bad: number | null; cited: number | null } },
  "documents" | "usage",
  Gaps["neverCited"]["documents"][number]
>;

export async function readGaps(db: Db, query: TrafficQuery): Promise<Gaps> {
  const turns = traffic(db, query);
  const documents = withUsage(db, turns);
  const unanswered = turns.where(isUnanswered);
  const [questions, { total }, neverCited, behindBadTurns] = await Promise.all([
    unanswered
      .select(["id as turnId", asked.as("question"), "created_at as askedAt"])
      .orderBy("created_at", "desc")
      .limit(QUESTIONS_GROUPED)
      .execute(),
    unanswered.select(count.as("total")).executeTakeFirstOrThrow(),
    readNeverCited(query.collection ? documents.where("documents.collection", "=", query.collection) : documents),
    readBehindBadTurns(documents),
  ]);
  return { unanswered: total, topics: groupByTopic(questions, LISTED), neverCited, behindBadTurns };
}

/** Each document, with how often these turns cite it; the counts are null where they never do. */
function withUsage(db: Db, turns: TurnsQuery): DocumentsQuery {
  const usage = turns
    // A left join, or SQLite would start from every citation and not from the turns in range.
    .leftJoin("turn_documents as used", (join) => join.onRef("turn_id", "=", "id").on("cited", "=", 1))
    .select([
      "used.collection",
      "document_id",
      count.as("cited"),
      sql<number>`count(*) filter (where ${isBad})`.as("bad"),
    ])
    .groupBy(["used.collection", "document_id"]);
  return db
    .selectFrom("documents")
    .leftJoin(usage.as("usage"), (join) =>
      join
        .onRef("usage.collection", "=", "documents.collection")
        .onRef("usage.document_id", "=", "documents.document_id"),
    )
    .select(["documents.collection", "documents.document_id as documentId", "title"])
    .limit(LISTED);
}

async function readNeverCited(documents: DocumentsQuery): Promise<Gaps["neverCited"]> {
  const rows = await documents
    .where("cited", "is", null)
    .select(sql<number>`count(*) over ()`.as("total"))
    .orderBy("documents.collection")
    .orderBy("documentId")
    .execute();
  return { total: rows[0]?.total ?? 0, documents: rows.map(({ total: _, ...document }) => document) };
}

function readBehindBadTurns(documents: DocumentsQuery): Promise<Gaps["behindBadTurns"]> {
  return documents
    .where("bad", ">", 0)
    .select(["bad", "cited"])
    .orderBy("bad", "desc")
    .orderBy("cited")
    .orderBy("documentId")
    .$narrowType<{ bad: NotNull; cited: NotNull }>()
    .execute();
}
