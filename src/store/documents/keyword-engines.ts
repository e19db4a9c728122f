import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { Db, Dialect } from "../database.js";

export interface KeyedChunk {
  id: number;
  collection: string;
  /** With repeats. */
  keys: string[];
}

/** An inverted index, which is all that search asks of a dialect: ranking is shared, so that both rank alike. */
export interface KeywordEngine {
  add(db: Db, chunks: KeyedChunk[]): Promise<void>;
  clear(db: Db): Promise<void>;
  /** For each key, the ids of the chunks that hold it, ascending, once per occurrence and joined by commas. */
  occurrences(db: Db, collection: string, keys: string[]): Promise<(string | null)[]>;
}

const prefixes = new Map<string, string>();

/** Spares a search the postings of other collections. A clash only costs time: the catalog decides what is seen. */
function prefixOf(collection: string): string {
  const prefix = prefixes.get(collection) ?? createHash("sha256").update(collection).digest("hex").slice(0, 3);
  prefixes.set(collection, prefix);
  return prefix;
}

const fts5: KeywordEngine = {
  async add(db, chunks): Promise<void> {
    const rows = chunks.map(({ id, collection, keys }) => {
      const prefix = prefixOf(collection);
      return [id, prefix + keys.join(` ${prefix}`)];
    });
    await sql`insert into keywords (rowid, keys)
      select value ->> 0, value ->> 1 from json_each(${JSON.stringify(rows)})`.execute(db);
  },

  async clear(db): Promise<void> {
    await sql`insert into keywords (keywords) values ('delete-all')`.execute(db);
  },

  async occurrences(db, collection, keys): Promise<(string | null)[]> {
    const { rows } = await sql<{ ids: string | null }>`
      select (select group_concat(doc) from keyword_instances where term = ${prefixOf(collection)} || value) as ids
      from json_each(${JSON.stringify(keys)})`.execute(db);
    return rows.map((row) => row.ids);
  },
};

const gin: KeywordEngine = {
  async add(db, chunks): Promise<void> {
    const rows = chunks.map(({ id, collection, keys }) => {
      const prefix = prefixOf(collection);
      const counts = new Map<string, number>();
      for (const key of keys) counts.set(prefix + key, (counts.get(prefix + key) ?? 0) + 1);
      return { chunk: id, counts: Object.fromEntries(counts) };
    });
    await sql`insert into keywords
      select * from jsonb_populate_recordset(null::keywords, ${JSON.stringify(rows)})`.execute(db);
    // Pending entries slow every look-up, and make the planner shun the index. Only its owner may merge them.
    await sql`select gin_clean_pending_list(oid::regclass) from pg_class
      where oid = 'keywords_by_key'::regclass and pg_has_role(relowner, 'usage')`.execute(db);
  },

  async clear(db): Promise<void> {
    await sql`delete from keywords`.execute(db);
  },

  async occurrences(db, collection, keys): Promise<(string | null)[]> {
    const { rows } = await sql<{ ids: string | null }>`
      select (
        select string_agg(rtrim(repeat(chunk || ',', (counts -> key)::int), ','), ',' order by chunk)
        from keywords where counts ? key
      ) as ids
      from unnest(${keys.map((key) => prefixOf(collection) + key)}::text[]) with ordinality as wanted (key, place)
      order by place`.execute(db);
    return rows.map((row) => row.ids);
  },
};

export const KEYWORD_ENGINES: Record<Dialect, KeywordEngine> = { sqlite: fts5, postgres: gin };
