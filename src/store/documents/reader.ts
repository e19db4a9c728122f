import { type RawBuilder, sql } from "kysely";
import type { Passage } from "../../contract/passage.js";
import { storable } from "../../text/storable.js";
import { fold } from "../../text/terms.js";
import type { Database } from "../database.js";
import type { DocumentReader, DocumentSummary } from "../document-types.js";
import { oneOf } from "../one-of.js";
import type { DocumentRow } from "../schema/documents.js";
import { visible } from "./filters.js";
import { type PassageRow, passageRows, passagesWhere, toPassage } from "./passage-rows.js";

function toSummary(row: DocumentRow): DocumentSummary {
  return {
    documentId: row.document_id,
    collection: row.collection,
    title: row.title,
    source: row.source,
    ...(row.url && { url: row.url }),
    ...(row.date && { date: row.date }),
    deprecated: row.deprecated === 1,
    groups: JSON.parse(row.access_groups),
    metadata: JSON.parse(row.metadata),
    chunkCount: row.chunk_count,
    updatedAt: row.updated_at,
  };
}

export function createDocumentReader(database: Database): DocumentReader {
  const { db, dialect } = database;

  async function inOrder(condition: RawBuilder<unknown>): Promise<PassageRow[]> {
    return (await passagesWhere(sql`${condition} order by position`).execute(db)).rows;
  }

  return {
    async list(scope, { filter, match, limit, offset = 0 }): ReturnType<DocumentReader["list"]> {
      let matching = db.selectFrom("documents").where(visible(scope, filter));
      if (match) {
        const find = sql.raw(dialect === "postgres" ? "strpos" : "instr");
        matching = matching.where(sql<boolean>`${find}(folded_name, ${fold(storable(match))}) > 0`);
      }
      const byId = dialect === "postgres" ? sql`document_id collate "C"` : sql`document_id`;
      const [rows, { total }] = await Promise.all([
        matching.selectAll().orderBy(byId).limit(limit).offset(offset).execute(),
        matching.select(db.fn.countAll<number>().as("total")).executeTakeFirstOrThrow(),
      ]);
      return { documents: rows.map(toSummary), total };
    },

    async get(scope, documentId): Promise<DocumentSummary | undefined> {
      const row = await db
        .selectFrom("documents")
        .selectAll()
        .where(visible(scope))
        .where("document_id", "=", storable(documentId))
        .executeTakeFirst();
      return row && toSummary(row);
    },

    async chunks(scope, documentId): ReturnType<DocumentReader["chunks"]> {
      const rows = await inOrder(sql`document = (
        select id from documents where ${visible(scope)} and document_id = ${storable(documentId)}
      )`);
      return rows
        .sort((a, b) => Number(a.covers !== null) - Number(b.covers !== null))
        .map((row) => ({ ...toPassage(row), start: row.start_offset, end: row.end_offset }));
    },

    async passages(scope, ids, filter): Promise<Passage[]> {
      return (await passageRows(database, ids, visible(scope, filter))).map(toPassage);
    },

    async around(scope, id, radius): Promise<Passage[]> {
      const [centre] = await passageRows(database, [id], visible(scope));
      if (!centre) return [];
      if (centre.covers !== null) return [toPassage(centre)];
      const rows = await inOrder(sql`document = ${centre.document} and covers is null
        and position between ${centre.position - radius} and ${centre.position + radius}`);
      return rows.map(toPassage);
    },

    async behindOverview(scope, id): Promise<Passage[]> {
      const [overview] = await passageRows(database, [id], visible(scope));
      if (!overview?.covers) return [];
      const quoted = oneOf(dialect, "position", JSON.parse(overview.covers));
      return (await inOrder(sql`document = ${overview.document} and ${quoted}`)).map(toPassage);
    },

    async isEmpty(): Promise<boolean> {
      return (await db.selectFrom("documents").select("id").limit(1).executeTakeFirst()) === undefined;
    },
  };
}
