import { type RawBuilder, sql } from "kysely";
import { LRUCache } from "lru-cache";
import { readThrough } from "../../common/read-through.js";
import { MEGABYTE } from "../../common/units.js";
import type { Filter } from "../../contract/filter.js";
import type { Scope } from "../../contract/scope.js";
import type { Database } from "../database.js";
import { oneOf } from "../one-of.js";
import { type Catalog, numbers, readCatalog, readMask, slotOf } from "./catalog.js";
import { KEYWORD_ENGINES } from "./keyword-engines.js";
import { cachedPassageRows, type PassageRow } from "./passage-rows.js";
import { masked, type Postings, toPostings } from "./postings.js";

/** The index as one caller may see it. What is hidden is in no posting, count or average, so it sways no score. */
export interface IndexView {
  catalog: Catalog;
  passageCount: number;
  meanTermCount: number;
  sees(slot: number): boolean;
  /** Of terms or mentions, in the order given. */
  postings(keys: string[]): Promise<Postings[]>;
  /** The slots of the chunks that are about each name, for the names that have any. */
  subjects(names: string[]): Promise<Map<string, number[]>>;
  rows(ids: number[]): Promise<PassageRow[]>;
}

interface Visibility extends Pick<IndexView, "passageCount" | "meanTermCount"> {
  mask: Uint8Array;
}

/** No list of postings is longer than its collection, so up to this many chunks each is a small read. */
const SMALL_COLLECTION = 25_000;
const ENTRY_BYTES = 400;

/** Whatever is cached is keyed by the collection's revision, which is read for every view, so it is never stale. */
export function createIndexViews(database: Database): (scope: Scope, filter?: Filter) => Promise<IndexView> {
  const { db, dialect, lookUp } = database;
  const catalogs = new LRUCache<string, { revision: string; catalog: Promise<Catalog> }>({ max: 64 });
  const visibilities = new LRUCache<string, Visibility>({
    maxSize: 16 * MEGABYTE,
    sizeCalculation: ({ mask }, key) => mask.length + key.length + ENTRY_BYTES,
  });
  const cachedPostings = new LRUCache<string, Postings>({
    maxSize: 64 * MEGABYTE,
    sizeCalculation: ({ slots }) => 5 * slots.length + ENTRY_BYTES,
  });
  const readRows = cachedPassageRows(database);
  let generations = 0;
  const generationOf = new WeakMap<Catalog, number>();

  async function currentCatalog(collection: string): Promise<Catalog> {
    const [row] = await lookUp(sql<{ revision: string }>`select revision from collections where name = ${collection}`);
    const revision = row?.revision ?? "";
    const known = catalogs.get(collection);
    if (known?.revision === revision) return known.catalog;
    const catalog = readCatalog(database, collection);
    catalogs.set(collection, { revision, catalog });
    catalog.catch(() => catalogs.delete(collection));
    return catalog;
  }

  return async (scope, filter) => {
    const catalog = await currentCatalog(scope.collection);
    // Slots mean something only in the catalog that gave them.
    const generation = generationOf.get(catalog) ?? ++generations;
    generationOf.set(catalog, generation);

    const audience = JSON.stringify([generation, scope.groups, filter]);
    const visibility = visibilities.get(audience) ?? measure(catalog, await readMask(database, catalog, scope, filter));
    visibilities.set(audience, visibility);
    const { mask, ...statistics } = visibility;
    const seesAll = statistics.passageCount === mask.length;
    const readLists = async <Row>(query: RawBuilder<Row>): Promise<Row[]> =>
      mask.length <= SMALL_COLLECTION ? lookUp(query) : (await query.execute(db)).rows;

    return {
      catalog,
      ...statistics,
      sees: (slot) => mask[slot] === 1,
      rows: (ids) => readRows(ids.filter((id) => mask[slotOf(catalog, id)])),

      async postings(keys): Promise<Postings[]> {
        const prefix = `${generation} `;
        const all = await readThrough(
          cachedPostings,
          keys.map((key) => prefix + key),
          async (missing) => {
            const unprefixed = missing.map((key) => key.slice(prefix.length));
            const lists = await readLists(KEYWORD_ENGINES[dialect].occurrences(scope.collection, unprefixed));
            return new Map(missing.map((key, place) => [key, toPostings(catalog, numbers(lists[place]?.ids))]));
          },
        );
        return seesAll ? all : all.map((postings) => masked(postings, mask));
      },

      async subjects(names): Promise<Map<string, number[]>> {
        if (names.length === 0) return new Map();
        const rows = await readLists(sql<{ name: string; list: string }>`
          select name, string_agg(cast(chunk as text), ',' order by chunk) as list from keyword_subjects
          where collection = ${scope.collection} and ${oneOf(dialect, "name", names)} group by name`);
        const visibleSlots = (list: string): number[] =>
          numbers(list)
            .map((id) => slotOf(catalog, id))
            .filter((slot) => mask[slot]);
        const found = rows.map(({ name, list }) => [name, visibleSlots(list)] as const);
        // In one order on every store, whatever its collation.
        return new Map(found.filter(([, slots]) => slots.length > 0).sort(([a], [b]) => (a < b ? -1 : 1)));
      },
    };
  };
}

function measure({ termCounts }: Catalog, mask: Uint8Array): Visibility {
  let passageCount = 0;
  let termCount = 0;
  for (let slot = 0; slot < mask.length; slot++) {
    if (!mask[slot]) continue;
    passageCount++;
    termCount += termCounts[slot] ?? 0;
  }
  return { mask, passageCount, meanTermCount: termCount / passageCount || 1 };
}
