import { sql } from "kysely";
import { batches } from "../../common/batches.js";
import type { Database } from "../database.js";
import { type CollectionSummary, type DocumentWriter, type StoredDocument, UNFINISHED } from "../document-types.js";
import { oneOf } from "../one-of.js";
import { changeWrites, deletion, newRevision } from "./change-writes.js";

const DOCUMENTS_PER_REMOVAL = 500;

export function createDocumentWriter(database: Database): DocumentWriter {
  const { db, dialect, commit } = database;

  function stored(collection: string, column: "source" | "document_id", values: string[]): Promise<StoredDocument[]> {
    return db
      .selectFrom("documents")
      .select(["document_id as documentId", "source", "hash"])
      .where("collection", "=", collection)
      .where(oneOf(dialect, column, values))
      .execute();
  }

  return {
    sources: (collection) => db.selectFrom("sources").selectAll().where("collection", "=", collection).execute(),
    documentsOf: (collection, paths) => stored(collection, "source", paths),
    owners: (collection, documentIds) => stored(collection, "document_id", documentIds),

    async stage(changes): Promise<() => Promise<void>> {
      if (changes.length === 0) return async () => {};
      const writes = await changeWrites(database, changes);
      return () => commit(writes);
    },

    async removeSources(collection, paths): Promise<number> {
      if (paths.length === 0) return 0;
      const ids = (await stored(collection, "source", paths)).map((document) => document.documentId);
      const inCollection = sql<boolean>`collection = ${collection}`;
      const these = sql<boolean>`${inCollection} and ${oneOf(dialect, "path", paths)}`;
      // A large source leaves in steps, so that turns can be recorded meanwhile.
      await db.updateTable("sources").set({ hash: UNFINISHED }).where(these).execute();
      for (const batch of [...batches(ids, DOCUMENTS_PER_REMOVAL)].slice(1)) {
        await commit([newRevision(db, [collection]), ...deletion(database, collection, batch)]);
      }
      await commit([
        newRevision(db, [collection]),
        db
          .deleteFrom("documents")
          .where(inCollection)
          .where(oneOf(dialect, "source", paths))
          .compile(),
        db.deleteFrom("sources").where(these).compile(),
      ]);
      return ids.length;
    },

    async removeDocument(collection, documentId): Promise<boolean> {
      const [document] = await stored(collection, "document_id", [documentId]);
      if (!document) return false;
      const itsSource = sql<boolean>`collection = ${collection} and path = ${document.source}`;
      const isEmpty = sql<boolean>`not exists (
        select 1 from documents where documents.collection = sources.collection and source = path
      )`;
      await commit([
        newRevision(db, [collection]),
        ...deletion(database, collection, [documentId]),
        db.updateTable("sources").set({ hash: UNFINISHED }).where(itsSource).compile(),
        db.deleteFrom("sources").where(itsSource).where(isEmpty).compile(),
      ]);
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
