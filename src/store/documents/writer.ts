import { randomUUID } from "node:crypto";
import { type Insertable, sql } from "kysely";
import { sumOf } from "../../common/arithmetic.js";
import { batches } from "../../common/batches.js";
import { storable } from "../../text/storable.js";
import type { Database, Db } from "../database.js";
import {
  type CollectionSummary,
  type DocumentWriter,
  type SourceChange,
  type StoredDocument,
  UNFINISHED,
} from "../document-types.js";
import { oneOf } from "../one-of.js";
import type { Schema } from "../schema/index.js";
import { type DocumentRows, documentRows, idsNeeded } from "./document-rows.js";
import { addToKeywordIndex } from "./keyword-index.js";

const ROWS_PER_INSERT = 100;
const DOCUMENTS_PER_REMOVAL = 500;

export function createDocumentWriter({ db, dialect }: Database): DocumentWriter {
  /** The new revision also locks the collection's row, so that its writers take turns on PostgreSQL too. */
  function revising<T>(collections: string[], work: (transaction: Db) => Promise<T>): Promise<T> {
    return db.transaction().execute(async (transaction) => {
      const revision = randomUUID();
      await transaction
        .insertInto("collections")
        .values([...new Set(collections)].sort().map((name) => ({ name, revision })))
        .onConflict((conflict) => conflict.column("name").doUpdateSet({ revision }))
        .execute();
      return work(transaction);
    });
  }

  function stored(collection: string, column: "source" | "document_id", values: string[]): Promise<StoredDocument[]> {
    return db
      .selectFrom("documents")
      .select(["document_id as documentId", "source", "hash"])
      .where("collection", "=", collection)
      .where(oneOf(dialect, column, values))
      .execute();
  }

  async function deleteDocuments(transaction: Db, collection: string, ids: string[], path?: string): Promise<void> {
    if (ids.length === 0) return;
    let query = transaction.deleteFrom("documents").where("collection", "=", collection);
    // The plus sign keeps SQLite from reading the whole source in place of these few ids.
    if (path !== undefined)
      query = query.where(sql.raw(dialect === "sqlite" ? "+source" : "source"), "=", storable(path));
    await query.where(oneOf(dialect, "document_id", ids)).execute();
  }

  async function saveSources(transaction: Db, changes: SourceChange[]): Promise<void> {
    const sources = new Map(changes.map(({ source }) => [`${source.collection}/${source.path}`, source]));
    for (const batch of batches([...sources.values()], ROWS_PER_INSERT)) {
      await transaction
        .insertInto("sources")
        .values(batch.map(({ collection, path, hash }) => ({ collection, path: storable(path), hash })))
        .onConflict((conflict) => conflict.columns(["collection", "path"]).doUpdateSet({ hash: sql`excluded.hash` }))
        .execute();
    }
  }

  return {
    sources: (collection) => db.selectFrom("sources").selectAll().where("collection", "=", collection).execute(),
    documentsOf: (collection, paths) => stored(collection, "source", paths),
    owners: (collection, documentIds) => stored(collection, "document_id", documentIds),

    async write(changes): Promise<void> {
      if (changes.length === 0) return;
      const rows = await numberedRows(db, changes);
      const collections = [...new Set(changes.map(({ source }) => source.collection))];
      await revising(collections, async (transaction) => {
        await saveSources(transaction, changes);
        for (const { source, removed } of changes) {
          await deleteDocuments(transaction, source.collection, removed, source.path);
        }
        const documents = rows.map((row) => row.document);
        for (const collection of collections) {
          const replaced = documents.filter((row) => row.collection === collection).map((row) => row.document_id);
          await deleteDocuments(transaction, collection, replaced);
        }
        const all = <T>(pick: (row: DocumentRows) => T[]): T[] => rows.flatMap(pick);
        await insert(transaction, "documents", documents);
        await insert(
          transaction,
          "document_groups",
          all((row) => row.groups),
        );
        await insert(
          transaction,
          "document_fields",
          all((row) => row.fields),
        );
        await insert(
          transaction,
          "chunks",
          all((row) => row.chunks),
        );
        await addToKeywordIndex(
          transaction,
          dialect,
          all((row) => row.entries),
        );
      });
    },

    async removeSources(collection, paths): Promise<number> {
      if (paths.length === 0) return 0;
      const ids = (await stored(collection, "source", paths)).map((document) => document.documentId);
      const inCollection = sql<boolean>`collection = ${collection}`;
      const these = sql<boolean>`${inCollection} and ${oneOf(dialect, "path", paths)}`;
      // A large source leaves in steps, so that turns can be recorded meanwhile.
      await db.updateTable("sources").set({ hash: UNFINISHED }).where(these).execute();
      for (const batch of [...batches(ids, DOCUMENTS_PER_REMOVAL)].slice(1)) {
        await revising([collection], (transaction) => deleteDocuments(transaction, collection, batch));
      }
      await revising([collection], async (transaction) => {
        await transaction
          .deleteFrom("documents")
          .where(inCollection)
          .where(oneOf(dialect, "source", paths))
          .execute();
        await transaction.deleteFrom("sources").where(these).execute();
      });
      return ids.length;
    },

    async removeDocument(collection, documentId): Promise<boolean> {
      const [document] = await stored(collection, "document_id", [documentId]);
      if (!document) return false;
      await revising([collection], async (transaction) => {
        await deleteDocuments(transaction, collection, [documentId]);
        const itsSource = sql<boolean>`collection = ${collection} and path = ${document.source}`;
        const isEmpty = sql<boolean>`not exists (
          select 1 from documents where documents.collection = sources.collection and source = path
        )`;
        await transaction.updateTable("sources").set({ hash: UNFINISHED }).where(itsSource).execute();
        await transaction.deleteFrom("sources").where(itsSource).where(isEmpty).execute();
      });
      return true;
    },

    collections(): Promise<CollectionSummary[]> {
      return db
        .selectFrom("documents")
        .select(({ fn }) => [
          "collection as name",
          fn.countAll<number>().as("documentCount"),
          fn.sum<number>("chunk_count").as("chunkCount"),
        ])
        .groupBy("collection")
        .orderBy("collection")
        .execute();
    },
  };
}

/** Ids are taken and text is analysed before the transaction, which then only has to write. */
async function numberedRows(db: Db, changes: SourceChange[]): Promise<DocumentRows[]> {
  const latest = new Map(
    changes.flatMap(({ source, documents }) =>
      documents.map((document) => [`${source.collection}/${storable(document.documentId)}`, { source, document }]),
    ),
  );
  const count = sumOf([...latest.values()], ({ document }) => idsNeeded(document));
  const { value: last } = await db
    .insertInto("sequences")
    .values({ name: "chunks", value: count })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value: sql`sequences.value + ${count}` }))
    .returning("value")
    .executeTakeFirstOrThrow();

  let next = last - count + 1;
  return [...latest.values()].map(({ source, document }) => {
    const rows = documentRows(next, source, document);
    next += idsNeeded(document);
    return rows;
  });
}

async function insert<Table extends keyof Schema>(
  db: Db,
  table: Table,
  rows: Insertable<Schema[Table]>[],
): Promise<void> {
  for (const batch of batches(rows, ROWS_PER_INSERT)) await db.insertInto(table).values(batch).execute();
}
