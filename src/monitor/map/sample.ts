import { sql } from "kysely";
import type { TrafficQuery } from "../../contract/monitor.js";
import type { Db } from "../../store/database.js";
import { asked, traffic } from "../traffic.js";

const PASSAGES = 1000;
const QUESTIONS = 500;

export interface MapSample {
  passages: { id: number; documentId: string; label: string; text: string }[];
  questions: { turnId: string; label: string }[];
}

/** The latest questions, and passages: up to half from the documents that those drew on, the rest spread evenly. */
export async function sampleForMap(db: Db, query: TrafficQuery & { collection: string }): Promise<MapSample> {
  const latest = traffic(db, query)
    .where("outcome", "in", ["answered", "partial", "abstained"])
    .orderBy("created_at", "desc")
    .limit(QUESTIONS);
  const chunks = db
    .selectFrom("chunks")
    .select("chunks.id")
    .where("chunks.collection", "=", query.collection)
    // Multiplying by a large number modulo a prime shuffles the ids, the same way each time.
    .orderBy(sql`chunks.id * 48271 % 65537`);
  const citedDocuments = db
    .selectFrom("turn_documents as used")
    .innerJoin("documents", "documents.document_id", "used.document_id")
    .select("documents.id")
    .where("documents.collection", "=", query.collection)
    .where("cited", "=", 1)
    .where("turn_id", "in", latest.select("id"));
  const [questions, cited, any] = await Promise.all([
    latest.select(["id as turnId", asked.as("label")]).execute(),
    chunks
      .where("document", "in", citedDocuments)
      .limit(PASSAGES / 2)
      .execute(),
    chunks.limit(PASSAGES).execute(),
  ]);

  const ids = [...new Set([...cited, ...any].map(({ id }) => id))].slice(0, PASSAGES);
  if (ids.length === 0) return { passages: [], questions };
  const rows = await db
    .selectFrom("chunks")
    .innerJoin("documents", "documents.id", "chunks.document")
    .select(["chunks.id", "document_id as documentId", "title", "section", "text"])
    .where("chunks.id", "in", ids)
    .orderBy("chunks.id")
    .execute();
  const passages = rows.map(({ id, documentId, title, section, text }) => ({
    id,
    documentId,
    label: [...new Set([title || documentId, section.split(" > ").at(-1)])].filter(Boolean).join(" › "),
    text: `${title}\n${section}\n${text}`,
  }));
  return { passages, questions };
}
