import { createHash } from "node:crypto";
import { type RawBuilder, sql } from "kysely";
import { countEach } from "../../common/group-by.js";
import type { Dialect } from "../database.js";

export interface KeyedChunk {
  id: number;
  collection: string;
  /** With repeats. */
  keys: string[];
}

/** An inverted index, which is all that search asks of a dialect: ranking is shared, so that both rank alike. */
export interface KeywordEngine {
  add(chunks: KeyedChunk[]): RawBuilder<unknown>[];
  clear: RawBuilder<unknown>;
  /** A row for each key: the ids of the chunks that hold it, ascending, once per occurrence and joined by commas. */
  occurrences(collection: string, keys: string[]): RawBuilder<{ ids: string | null }>;
}

const prefixes = new Map<string, string>();

/** Spares a search the postings of other collections. A clash only costs time: the catalog decides what is seen. */
function prefixOf(collection: string): string {
  const prefix = prefixes.get(collection) ?? createHash("sha256").update(collection).digest("hex").slice(0, 3);
  prefixes.set(collection, prefix);
  return prefix;
}

const fts5: KeywordEngine = {
  add(chunks): RawBuilder<unknown>[] {
    const rows = chunks.map(({ id, collection, keys }) => {
      const prefix = prefixOf(collection);
      return [id, prefix + keys.join(` ${prefix}`)];
    });
    return [
      sql`insert into keywords (rowid, keys) select value ->> 0, value ->> 1 from json_each(${JSON.stringify(rows)})`,
    ];
  },

  clear: sql`insert into keywords (keywords) values ('delete-all')`,

  occurrences: (collection, keys) => sql`
    select (select group_concat(doc) from keyword_instances where term = ${prefixOf(collection)} || value) as ids
    from json_each(${JSON.stringify(keys)})`,
};

const gin: KeywordEngine = {
  add(chunks): RawBuilder<unknown>[] {
    const rows = chunks.map(({ id, collection, keys }) => {
      const prefix = prefixOf(collection);
      return { chunk: id, counts: Object.fromEntries(countEach(keys.map((key) => prefix + key))) };
    });
    return [
      sql`insert into keywords select * from jsonb_populate_recordset(null::keywords, ${JSON.stringify(rows)})`,
      // Pending entries slow every look-up, and make the planner shun the index. Only its owner may merge them.
      sql`select gin_clean_pending_list(oid::regclass) from pg_class
        where oid = 'keywords_by_key'::regclass and pg_has_role(relowner, 'usage')`,
    ];
  },

  clear: sql`delete from keywords`,

  occurrences: (collection, keys) => sql`
    select (
      select string_agg(rtrim(repeat(chunk || ',', (counts -> key)::int), ','), ',' order by chunk)
      from keywords where counts ? key
    ) as ids
    from unnest(${keys.map((key) => prefixOf(collection) + key)}::text[]) with ordinality as wanted (key, place)
    order by place`,
};

export const KEYWORD_ENGINES: Record<Dialect, KeywordEngine> = { sqlite: fts5, postgres: gin };
