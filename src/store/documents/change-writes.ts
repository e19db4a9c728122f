import { randomUUID } from "node:crypto";
import { type CompiledQuery, type Insertable, sql } from "kysely";
import { sumOf } from "../../common/arithmetic.js";
import { batches } from "../../common/batches.js";
import { groupBy } from "../../common/group-by.js";
import { storable } from "../../text/storable.js";
import type { Database, Db } from "../database.js";
import type { SourceChange } from "../document-types.js";
import { oneOf } from "../one-of.js";
import type { Schema } from "../schema/index.js";
import { analyse, type DocumentRows, documentRows, idsNeeded } from "./document-rows.js";
import { keywordWrites } from "./keyword-index.js";

const ROWS_PER_INSERT = 100;

/** Every change to documents opens with this. It also locks each collection's row, so that writers take turns on PostgreSQL too. */
export function newRevision(db: Db, collections: string[]): CompiledQuery {
  const revision = randomUUID();
  return db
    .insertInto("collections")
    .values([...new Set(collections)].sort().map((name) => ({ name, revision })))
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ revision }))
    .compile();
}

/** Given a path, only where that source still holds them. */
export function deletion({ db, dialect }: Database, collection: string, ids: string[], path?: string): CompiledQuery[] {
  if (ids.length === 0) return [];
  let query = db.deleteFrom("documents").where("collection", "=", collection);
  // The plus sign keeps SQLite from reading the whole source in place of these few ids.
  if (path !== undefined)
    query = query.where(sql.raw(dialect === "sqlite" ? "+source" : "source"), "=", storable(path));
  return [query.where(oneOf(dialect, "document_id", ids)).compile()];
}

/** The statements of one transaction that makes these changes. */
export async function changeWrites(database: Database, changes: SourceChange[]): Promise<CompiledQuery[]> {
  const { db, dialect } = database;
  const rows = await numberedRows(db, changes);
  const all = <Part extends Exclude<keyof DocumentRows, "document">>(part: Part): DocumentRows[Part][number][] =>
    rows.flatMap<DocumentRows[Part][number]>((row) => row[part]);
  const documents = rows.map((row) => row.document);
  const replaced = [...groupBy(documents, (row) => row.collection)];
  const collections = changes.map(({ source }) => source.collection);
  return [
    newRevision(db, collections),
    ...sourceWrites(db, changes),
    ...changes.flatMap(({ source, removed }) => deletion(database, source.collection, removed, source.path)),
    ...replaced.flatMap(([collection, own]) =>
      deletion(
        database,
        collection,
        own.map((row) => row.document_id),
      ),
    ),
    ...insertion(db, "documents", documents),
    ...insertion(db, "document_groups", all("groups")),
    ...insertion(db, "document_fields", all("fields")),
    ...insertion(db, "chunks", all("chunks")),
    ...keywordWrites(db, dialect, all("entries")),
  ];
}

/** Text is analysed first, since taking ids has to wait for any write that is under way. */
async function numberedRows(db: Db, changes: SourceChange[]): Promise<DocumentRows[]> {
  const latest = new Map(
    changes.flatMap(({ source, documents }) =>
      documents.map((document) => [`${source.collection}/${storable(document.documentId)}`, { source, document }]),
    ),
  );
  const analysed = [...latest.values()].map(({ source, document }) => analyse(source, document));
  const count = sumOf(analysed, ({ document }) => idsNeeded(document));
  const { value: last } = await db
    .insertInto("sequences")
    .values({ name: "chunks", value: count })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value: sql`sequences.value + ${count}` }))
    .returning("value")
    .executeTakeFirstOrThrow();
  let next = last - count + 1;
  return analysed.map((one) => {
    const rows = documentRows(next, one);
    next += idsNeeded(one.document);
    return rows;
  });
}

function sourceWrites(db: Db, changes: SourceChange[]): CompiledQuery[] {
  const sources = new Map(changes.map(({ source }) => [`${source.collection}/${source.path}`, source]));
  return [...batches([...sources.values()], ROWS_PER_INSERT)].map((batch) =>
    db
      .insertInto("sources")
      .values(batch.map(({ collection, path, hash }) => ({ collection, path: storable(path), hash })))
      .onConflict((conflict) => conflict.columns(["collection", "path"]).doUpdateSet({ hash: sql`excluded.hash` }))
      .compile(),
  );
}

function insertion<Table extends keyof Schema>(
  db: Db,
  table: Table,
  rows: Insertable<Schema[Table]>[],
): CompiledQuery[] {
  return [...batches(rows, ROWS_PER_INSERT)].map((batch) => db.insertInto(table).values(batch).compile());
}
