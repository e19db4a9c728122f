import { sql } from "kysely";
import type { Database } from "../database.js";
import { oneOf } from "../one-of.js";
import { toBytes, toFloats, toSigns } from "./encoding.js";
import type { NewVector } from "./types.js";

export interface ChunkText {
  chunk: number;
  collection: string;
  document: number;
  title: string;
  section: string;
  text: string;
}

/** Every vector is kept here, with Pinecone too: it can then be refilled without paying to embed again. */
export interface VectorTable {
  /** The ids of the chunks that have no vector in this space, ascending. */
  missing(space: string): Promise<number[]>;
  /** Those of these chunks that are still there. */
  texts(chunks: number[]): Promise<ChunkText[]>;
  byInput(space: string, inputHashes: string[]): Promise<Map<string, number[]>>;
  byChunk(space: string, collection: string, chunks: number[]): Promise<Map<number, number[]>>;
  add(vectors: NewVector[]): Promise<void>;
  /** The vectors whose chunk is gone, or that belong to some other space. */
  stale(space: string): Promise<{ space: string; collection: string; chunks: number[] }[]>;
  remove(space: string, collection: string, chunks: number[]): Promise<void>;
}

export function createVectorTable({ db, dialect, commit }: Database): VectorTable {
  return {
    async missing(space): Promise<number[]> {
      // Not `not exists`: PostgreSQL takes a new space for empty, and would join the tables row by row.
      const { rows } = await sql<{ id: number }>`
        select id from chunks
        where exists (select 1 from embeddings e where e.space = ${space} and e.chunk = chunks.id) is false
        order by id`.execute(db);
      return rows.map(({ id }) => id);
    },

    texts: (chunks) =>
      db
        .selectFrom("chunks")
        .innerJoin("documents", "documents.id", "chunks.document")
        .select(["chunks.id as chunk", "chunks.collection", "document", "title", "section", "text"])
        .where(oneOf(dialect, "chunks.id", chunks))
        .execute(),

    async byInput(space, inputHashes): Promise<Map<string, number[]>> {
      // Boilerplate may be stored thousands of times, and one copy is enough.
      const { rows } = await sql<{ input_hash: string; vector: Uint8Array }>`
        select input_hash, vector from embeddings where space = ${space} and chunk in (
          select min(chunk) from embeddings
          where space = ${space} and ${oneOf(dialect, "input_hash", inputHashes)} group by input_hash
        )`.execute(db);
      return new Map(rows.map((row) => [row.input_hash, [...toFloats(row.vector)]]));
    },

    async byChunk(space, collection, chunks): Promise<Map<number, number[]>> {
      const rows = await db
        .selectFrom("embeddings")
        .innerJoin("chunks", "chunks.id", "embeddings.chunk")
        .select(["chunk", "vector"])
        .where("space", "=", space)
        .where("collection", "=", collection)
        .where(oneOf(dialect, "chunk", chunks))
        .execute();
      return new Map(rows.map((row) => [row.chunk, [...toFloats(row.vector)]]));
    },

    async add(vectors): Promise<void> {
      if (vectors.length === 0) return;
      const narrow = vectors.map(({ inputHash: _, vector, ...key }) => ({
        ...key,
        signs: toSigns(vector),
        published: "",
      }));
      const wide = vectors.map(({ space, chunk, inputHash, vector }) => ({
        space,
        chunk,
        input_hash: inputHash,
        vector: toBytes(vector),
      }));
      await commit([
        db
          .insertInto("vectors")
          .values(narrow)
          .onConflict((conflict) => conflict.doNothing())
          .compile(),
        db
          .insertInto("embeddings")
          .values(wide)
          .onConflict((conflict) => conflict.doNothing())
          .compile(),
      ]);
    },

    async stale(current): ReturnType<VectorTable["stale"]> {
      const { rows } = await sql<{ space: string; collection: string; list: string }>`
        select space, collection, string_agg(cast(chunk as text), ',') as list from vectors
        where space <> ${current} or not exists (select 1 from chunks where chunks.id = vectors.chunk)
        group by space, collection`.execute(db);
      return rows.map(({ list, ...owner }) => ({ ...owner, chunks: list.split(",").map(Number) }));
    },

    async remove(space, collection, chunks): Promise<void> {
      const these = sql<boolean>`space = ${space} and ${oneOf(dialect, "chunk", chunks)}`;
      await commit([
        db.deleteFrom("vectors").where("collection", "=", collection).where(these).compile(),
        db.deleteFrom("embeddings").where(these).compile(),
      ]);
    },
  };
}
