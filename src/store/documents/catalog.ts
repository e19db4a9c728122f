import { sql } from "kysely";
import type { Filter } from "../../contract/filter.js";
import type { Scope } from "../../contract/scope.js";
import type { Database } from "../database.js";
import { timeOf, visible } from "./filters.js";

/** A collection's chunks at one revision. A chunk's place in these arrays is its slot. */
export interface Catalog {
  /** Ascending. */
  ids: Float64Array;
  /** The slot of each chunk's document's first chunk. */
  documents: Int32Array;
  termCounts: Uint32Array;
  /** Of the document's date; -Infinity where it has none. */
  times: Float64Array;
  deprecated: Uint8Array;
}

export async function readCatalog({ db }: Database, collection: string): Promise<Catalog> {
  // One string crosses to this thread far faster than a row for each chunk.
  const [chunks, marked] = await Promise.all([
    sql<{ list: string | null }>`
      select string_agg(id || ',' || document || ',' || term_count, ',' order by id) as list
      from chunks where collection = ${collection}`.execute(db),
    sql<{ date: string | null; deprecated: number; list: string }>`
      select date, deprecated, string_agg(id || ',' || chunk_count, ',') as list
      from documents where collection = ${collection} and (date is not null or deprecated = 1)
      group by date, deprecated`.execute(db),
  ]);
  const triples = numbers(chunks.rows[0]?.list);
  const size = triples.length / 3;
  const catalog: Catalog = {
    ids: new Float64Array(size),
    documents: new Int32Array(size),
    termCounts: new Uint32Array(size),
    times: new Float64Array(size).fill(Number.NEGATIVE_INFINITY),
    deprecated: new Uint8Array(size),
  };
  for (let slot = 0; slot < size; slot++) {
    const id = triples[3 * slot] ?? 0;
    catalog.ids[slot] = id;
    catalog.documents[slot] = slot - (id - (triples[3 * slot + 1] ?? 0));
    catalog.termCounts[slot] = triples[3 * slot + 2] ?? 0;
  }
  for (const { date, deprecated, list } of marked.rows) {
    fillDocuments(catalog, list, catalog.times, timeOf(date ?? "") ?? Number.NEGATIVE_INFINITY);
    fillDocuments(catalog, list, catalog.deprecated, deprecated);
  }
  return catalog;
}

/** 1 in the slot of each chunk that the scope and the filter admit. */
export async function readMask({ db }: Database, catalog: Catalog, scope: Scope, filter?: Filter): Promise<Uint8Array> {
  const mask = new Uint8Array(catalog.ids.length);
  if (scope.groups === "all" && !filter) return mask.fill(1);
  const { rows } = await sql<{ list: string | null }>`
    select string_agg(id || ',' || chunk_count, ',') as list from documents where ${visible(scope, filter)}`.execute(
    db,
  );
  fillDocuments(catalog, rows[0]?.list, mask, 1);
  return mask;
}

/** -1 where the catalog has no such chunk. */
export function slotOf({ ids }: Catalog, id: number): number {
  // Ids are distinct whole numbers, so the two ends bound the slot, exactly where no id is missing.
  let low = Math.max(0, ids.length - 1 - ((ids[ids.length - 1] ?? 0) - id));
  let high = Math.min(ids.length - 1, id - (ids[0] ?? 0));
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const found = ids[middle] ?? 0;
    if (found === id) return middle;
    if (found < id) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** Reads a list that SQL joined with commas. */
export function numbers(list: string | null | undefined): number[] {
  return list ? JSON.parse(`[${list}]`) : [];
}

/** `list` holds each document's id and chunk count. Its chunks are numbered on from its id. */
function fillDocuments(
  catalog: Catalog,
  list: string | null | undefined,
  column: Float64Array | Uint8Array,
  value: number,
): void {
  const pairs = numbers(list);
  for (let index = 0; index < pairs.length; index += 2) {
    const slot = slotOf(catalog, pairs[index] ?? 0);
    if (slot >= 0) column.fill(value, slot, slot + (pairs[index + 1] ?? 0));
  }
}
