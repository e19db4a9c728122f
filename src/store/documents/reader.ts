import { type Expression, type SqlBool, sql } from "kysely";
import type { Filter } from "../../contract/filter.js";
import type { Passage } from "../../contract/passage.js";
import type { Scope } from "../../contract/scope.js";
import { storable } from "../../text/storable.js";
import { fold } from "../../text/terms.js";
import type { Database } from "../database.js";
import type { DocumentReader, DocumentSummary } from "../document-types.js";
import { oneOf } from "../one-of.js";
import type { ChunkRow, DocumentRow } from "../schema/documents.js";
import { visible } from "./filters.js";

export type PassageRow = Omit<ChunkRow, "collection" | "term_count"> &
  Pick<DocumentRow, "document_id" | "title" | "aliases" | "url" | "date" | "deprecated">;

/** Written out, since building it costs more than running it and every search does. */
const SELECT_PASSAGES = sql`
  select chunks.id, document, position, text, section, start_offset, end_offset, page, covers,
    document_id, title, aliases, url, date, deprecated
  from chunks cross join documents where documents.id = chunks.document`;

/** The rows of those chunks that are live and visible, in the order given. */
export async function passageRows(
  { db, dialect }: Database,
  scope: Scope,
  ids: number[],
  filter?: Filter,
): Promise<PassageRow[]> {
  if (ids.length === 0) return [];
  const wanted = oneOf(dialect, "chunks.id", ids.filter(Number.isSafeInteger));
  const { rows } = await sql<PassageRow>`${SELECT_PASSAGES} and ${wanted} and ${visible(scope, filter)}`.execute(db);
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

export function toPassage(row: PassageRow): Passage {
  const passage: Passage = { id: row.id, documentId: row.document_id, title: row.title, text: row.text, score: 0 };
  if (row.section) passage.section = row.section;
  if (row.page !== null) passage.page = row.page;
  if (row.url) passage.url = row.url;
  if (row.date) passage.date = row.date;
  if (row.deprecated) passage.deprecated = true;
  if (row.covers !== null) passage.overview = true;
  return passage;
}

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

  async function inOrder(condition: Expression<SqlBool>): Promise<PassageRow[]> {
    return (await sql<PassageRow>`${SELECT_PASSAGES} and ${condition} order by position`.execute(db)).rows;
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
      return (await passageRows(database, scope, ids, filter)).map(toPassage);
    },

    async around(scope, id, radius): Promise<Passage[]> {
      const [centre] = await passageRows(database, scope, [id]);
      if (!centre) return [];
      if (centre.covers !== null) return [toPassage(centre)];
      const rows = await inOrder(sql`document = ${centre.document} and covers is null
        and position between ${centre.position - radius} and ${centre.position + radius}`);
      return rows.map(toPassage);
    },

    async behindOverview(scope, id): Promise<Passage[]> {
      const [overview] = await passageRows(database, scope, [id]);
      if (!overview?.covers) return [];
      const quoted = oneOf(dialect, "position", JSON.parse(overview.covers));
      return (await inOrder(sql`document = ${overview.document} and ${quoted}`)).map(toPassage);
    },

    async isEmpty(): Promise<boolean> {
      return (await db.selectFrom("documents").select("id").limit(1).executeTakeFirst()) === undefined;
    },
  };
}
