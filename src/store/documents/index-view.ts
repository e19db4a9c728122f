import { sql } from "kysely";
import { LRUCache } from "lru-cache";
import { MEGABYTE } from "../../common/units.js";
import type { Filter } from "../../contract/filter.js";
import type { Scope } from "../../contract/scope.js";
import type { Database } from "../database.js";
import { oneOf } from "../one-of.js";
import { type Catalog, numbers, readCatalog, readMask, slotOf } from "./catalog.js";
import { KEYWORD_ENGINES } from "./keyword-engines.js";
import { type PassageRow, passageRows } from "./reader.js";

/** The chunks that hold a key, by ascending slot, and how often each does. */
export interface Postings {
  slots: Int32Array;
  counts: Uint8Array;
}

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

const ENTRY_BYTES = 400;
const NO_POSTINGS: Postings = { slots: new Int32Array(), counts: new Uint8Array() };

/** Whatever is cached is keyed by the collection's revision, which is read for every view, so it is never stale. */
export function createIndexViews(database: Database): (scope: Scope, filter?: Filter) => Promise<IndexView> {
  const { db, dialect } = database;
  const catalogs = new LRUCache<string, { revision: string; catalog: Promise<Catalog> }>({ max: 64 });
  const visibilities = new LRUCache<string, Visibility>({
    maxSize: 16 * MEGABYTE,
    sizeCalculation: ({ mask }, key) => mask.length + key.length + ENTRY_BYTES,
  });
  const cachedPostings = new LRUCache<string, Postings>({
    maxSize: 64 * MEGABYTE,
    sizeCalculation: ({ slots }) => 5 * slots.length + ENTRY_BYTES,
  });
  let generations = 0;
  const generationOf = new WeakMap<Catalog, number>();

  async function currentCatalog(collection: string): Promise<Catalog> {
    const { rows } = await sql<{ revision: string }>`
      select revision from collections where name = ${collection}`.execute(db);
    const revision = rows[0]?.revision ?? "";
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

    return {
      catalog,
      ...statistics,
      sees: (slot) => mask[slot] === 1,
      rows: (ids) => passageRows(database, scope, ids, filter),

      async postings(keys): Promise<Postings[]> {
        const found = new Map(keys.map((key) => [key, cachedPostings.get(`${generation} ${key}`)]));
        const missing = [...found.keys()].filter((key) => !found.get(key));
        const lists = missing.length ? await KEYWORD_ENGINES[dialect].occurrences(db, scope.collection, missing) : [];
        for (const [index, key] of missing.entries()) {
          const postings = toPostings(catalog, numbers(lists[index]));
          found.set(key, postings);
          cachedPostings.set(`${generation} ${key}`, postings);
        }
        return keys.map((key) => found.get(key) ?? NO_POSTINGS).map((all) => (seesAll ? all : masked(all, mask)));
      },

      async subjects(names): Promise<Map<string, number[]>> {
        if (names.length === 0) return new Map();
        const { rows } = await sql<{ name: string; list: string }>`
          select name, string_agg(cast(chunk as text), ',' order by chunk) as list from keyword_subjects
          where collection = ${scope.collection} and ${oneOf(dialect, "name", names)} group by name`.execute(db);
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

function toPostings(catalog: Catalog, occurrences: number[]): Postings {
  if (occurrences.length === 0) return NO_POSTINGS;
  const slots = new Int32Array(occurrences.length);
  const counts = new Uint8Array(occurrences.length);
  let size = 0;
  for (let start = 0, end = 1; start < occurrences.length; start = end++) {
    while (end < occurrences.length && occurrences[end] === occurrences[start]) end++;
    const slot = slotOf(catalog, occurrences[start] ?? 0);
    if (slot < 0) continue;
    slots[size] = slot;
    counts[size++] = Math.min(end - start, 255);
  }
  return { slots: slots.slice(0, size), counts: counts.slice(0, size) };
}

function masked({ slots, counts }: Postings, mask: Uint8Array): Postings {
  const kept = { slots: new Int32Array(slots.length), counts: new Uint8Array(slots.length) };
  let size = 0;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index] ?? 0;
    if (!mask[slot]) continue;
    kept.slots[size] = slot;
    kept.counts[size++] = counts[index] ?? 0;
  }
  return { slots: kept.slots.subarray(0, size), counts: kept.counts.subarray(0, size) };
}
