import { groupBy } from "../../common/group-by.js";
import type { Database } from "../database.js";
import { oneOf } from "../one-of.js";
import type { FieldRow } from "../schema/documents.js";
import { toFloats } from "./encoding.js";
import type { VectorKey } from "./types.js";

/** A vector with all that scopes and filters ask about its document. */
export interface DescribedVector extends VectorKey {
  vector: Float32Array;
  groups: string[];
  fields: FieldRow[];
}

/** The record of which vectors a remote index holds. A vector is marked only after the index has taken it. */
export interface Publications {
  /** The chunks whose vectors it lacks. */
  pending(space: string, remote: string): Promise<number[]>;
  /** Those of these chunks that are still there. */
  describe(space: string, chunks: number[]): Promise<DescribedVector[]>;
  mark(space: string, collection: string, chunks: number[], remote: string): Promise<void>;
  forget(remote: string): Promise<void>;
}

export function createPublications({ db, dialect }: Database): Publications {
  return {
    async pending(space, remote): Promise<number[]> {
      const unpublished = db.selectFrom("vectors").where("space", "=", space).where("published", "<>", remote);
      return (await unpublished.select("chunk").execute()).map(({ chunk }) => chunk);
    },

    async describe(space, chunks): Promise<DescribedVector[]> {
      const rows = await db
        .selectFrom("embeddings")
        .innerJoin("chunks", "chunks.id", "embeddings.chunk")
        .innerJoin("documents", "documents.id", "chunks.document")
        .select(["chunk", "chunks.collection", "document", "vector", "access_groups"])
        .where("space", "=", space)
        .where(oneOf(dialect, "chunk", chunks))
        .execute();
      const ofTheseDocuments = oneOf(dialect, "document", [...new Set(rows.map(({ document }) => document))]);
      const fields = await db.selectFrom("document_fields").selectAll().where(ofTheseDocuments).execute();
      const fieldsOf = groupBy(fields, ({ document }) => document);
      return rows.map(({ chunk, collection, document, vector, access_groups }) => ({
        space,
        collection,
        chunk,
        vector: toFloats(vector),
        groups: JSON.parse(access_groups),
        fields: fieldsOf.get(document) ?? [],
      }));
    },

    async mark(space, collection, chunks, remote): Promise<void> {
      await db
        .updateTable("vectors")
        .set({ published: remote })
        .where("space", "=", space)
        .where("collection", "=", collection)
        .where(oneOf(dialect, "chunk", chunks))
        .execute();
    },

    async forget(remote): Promise<void> {
      await db.updateTable("vectors").set({ published: "" }).where("published", "=", remote).execute();
    },
  };
}
