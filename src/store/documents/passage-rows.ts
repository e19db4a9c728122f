import { type RawBuilder, sql } from "kysely";
import { LRUCache } from "lru-cache";
import { readThrough } from "../../common/read-through.js";
import { MEGABYTE } from "../../common/units.js";
import type { Passage } from "../../contract/passage.js";
import type { Database } from "../database.js";
import { oneOf } from "../one-of.js";
import type { ChunkRow, DocumentRow } from "../schema/documents.js";

export type PassageRow = Omit<ChunkRow, "collection" | "term_count"> &
  Pick<DocumentRow, "document_id" | "title" | "aliases" | "url" | "date" | "deprecated">;

/** Up to this many make a small read. */
const FEW_PASSAGES = 100;
const ROW_BYTES = 400;

/** Written out, since building it costs more than running it and every search does. */
export function passagesWhere(condition: RawBuilder<unknown>): RawBuilder<PassageRow> {
  return sql`
    select chunks.id, document, position, text, section, start_offset, end_offset, page, covers,
      document_id, title, aliases, url, date, deprecated
    from chunks cross join documents where documents.id = chunks.document and ${condition}`;
}

/** The rows of those chunks that are live and meet the condition, in the order given. */
export async function passageRows(
  database: Database,
  ids: number[],
  condition: RawBuilder<boolean>,
): Promise<PassageRow[]> {
  if (ids.length === 0) return [];
  const byId = await rowsById(database, ids, condition);
  return ids.flatMap((id) => byId.get(id) ?? []);
}

async function rowsById(
  { db, dialect, lookUp }: Database,
  ids: number[],
  condition?: RawBuilder<boolean>,
): Promise<Map<number, PassageRow>> {
  const wanted = oneOf(dialect, "chunks.id", ids.filter(Number.isSafeInteger));
  const query = passagesWhere(condition ? sql`${wanted} and ${condition}` : wanted);
  const rows = ids.length <= FEW_PASSAGES ? await lookUp(query) : (await query.execute(db)).rows;
  return new Map(rows.map((row) => [row.id, row]));
}

/** A changed document gets new ids, so a row is never stale. Whether it is still live and visible is for the caller to know. */
export function cachedPassageRows(database: Database): (ids: number[]) => Promise<PassageRow[]> {
  const cache = new LRUCache<number, PassageRow>({
    maxSize: 16 * MEGABYTE,
    sizeCalculation: ({ text }) => text.length + ROW_BYTES,
  });
  return (ids) => readThrough(cache, ids, (missing) => rowsById(database, missing));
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
