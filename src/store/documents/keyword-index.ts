import { randomUUID } from "node:crypto";
import { type CompiledQuery, sql } from "kysely";
import { batches } from "../../common/batches.js";
import type { Database, Db, Dialect } from "../database.js";
import { runInOrder } from "../run-in-order.js";
import { type IndexEntry, indexEntry } from "./index-entry.js";
import { KEYWORD_ENGINES } from "./keyword-engines.js";

export interface IndexedChunk extends IndexEntry {
  id: number;
  collection: string;
}

const BATCH = 500;

/** Entries leave by themselves when their chunk does. */
export function keywordWrites(db: Db, dialect: Dialect, chunks: IndexedChunk[]): CompiledQuery[] {
  return [...batches(chunks, BATCH)].flatMap((batch) => {
    const keyed = batch.map(({ id, collection, terms, mentions }) => ({
      id,
      collection,
      keys: terms.concat(mentions),
    }));
    const subjects = JSON.stringify(
      batch.flatMap(({ id, collection, subjects }) => subjects.map((name) => [collection, name, id])),
    );
    const rows = dialect === "postgres" ? sql`jsonb_array_elements(${subjects})` : sql`json_each(${subjects})`;
    const addSubjects = sql`insert into keyword_subjects (collection, name, chunk)
      select value ->> 0, value ->> 1, cast(value ->> 2 as bigint) from ${rows}`;
    return [...KEYWORD_ENGINES[dialect].add(keyed), addSubjects].map((write) => write.compile(db));
  });
}

/** Makes the index anew from the stored chunks, as after copying them to another store. */
export async function rebuildKeywordIndex({ db, dialect }: Pick<Database, "db" | "dialect">): Promise<void> {
  if (!db.isTransaction) return db.transaction().execute((db) => rebuildKeywordIndex({ db, dialect }));
  await KEYWORD_ENGINES[dialect].clear.execute(db);
  await sql`delete from keyword_subjects`.execute(db);
  for (let after: number | undefined = 0; after !== undefined; ) after = await indexBatch(db, dialect, after);
  await db.updateTable("collections").set({ revision: randomUUID() }).execute();
}

/** Resolves to the last id that it indexed, if there was any. */
async function indexBatch(db: Db, dialect: Dialect, after: number): Promise<number | undefined> {
  const rows = await db
    .selectFrom("chunks")
    .innerJoin("documents", "documents.id", "chunks.document")
    .select(["chunks.id", "chunks.collection", "document_id as documentId", "title", "aliases", "url"])
    .select(["position", "section", "text"])
    .where("chunks.id", ">", after)
    .orderBy("chunks.id")
    .limit(BATCH)
    .execute();
  const chunks = rows.map(({ id, collection, aliases, ...row }) => ({
    id,
    collection,
    ...indexEntry({ ...row, aliases: JSON.parse(aliases) }),
  }));
  await runInOrder(db, keywordWrites(db, dialect, chunks));
  return rows.at(-1)?.id;
}
