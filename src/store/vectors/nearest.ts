import { type RawBuilder, sql } from "kysely";
import { dot } from "../../common/arithmetic.js";
import { messageOf, UsageError } from "../../errors.js";
import type { Database, Db } from "../database.js";
import { visible } from "../documents/filters.js";
import { toBytes, toFloats, toSigns } from "./encoding.js";
import type { NearestChunks, VectorHit, VectorQuery } from "./types.js";

/** PostgreSQL's is shorter because its vectors cross the network to be scored. */
const SHORTLIST = { sqlite: 1000, postgres: 400 };
const SHORTLIST_PER_HIT = 4;

/** Search within the SQL store: a shortlist by the vectors' signs, then the exact cosine of each vector on it. */
export function nearestInStore({ db, dialect }: Database): NearestChunks {
  const search = dialect === "sqlite" ? withSqliteVec : withBitStrings;
  return (query) => search(db, query, Math.max(SHORTLIST[dialect], SHORTLIST_PER_HIT * query.k));
}

/**
 * The chunks to score. Scope and filter apply before the cut, so what is hidden takes no place on it.
 * `is true` keeps PostgreSQL from making a join of the test, which it plans badly for a space that it has not sampled.
 */
function shortlist(query: VectorQuery, distance: RawBuilder<number>, size: number): RawBuilder<unknown> {
  const { space, scope, filter } = query;
  return sql`
    select chunk from vectors
    where space = ${space} and collection = ${scope.collection}
      and exists (select 1 from documents where documents.id = vectors.document and ${visible(scope, filter)}) is true
    order by ${distance} limit ${size}`;
}

async function withSqliteVec(db: Db, query: VectorQuery, size: number): Promise<VectorHit[]> {
  const distance = sql<number>`vec_distance_hamming(vec_bit(signs), vec_bit(${toSigns(query.vector)}))`;
  try {
    const { rows } = await sql<VectorHit>`
      select chunk as id, 1 - vec_distance_cosine(vector, ${toBytes(query.vector)}) as score
      from embeddings where space = ${query.space} and chunk in (${shortlist(query, distance, size)})
      order by score desc, chunk limit ${query.k}`.execute(db);
    return rows;
  } catch (error) {
    if (!messageOf(error).includes("no such function: vec_")) throw error;
    throw new UsageError("sqlite-vec has no build for this platform. Use Pinecone or PostgreSQL for dense search.");
  }
}

/** Needs no extension, which a managed PostgreSQL may not offer. */
async function withBitStrings(db: Db, query: VectorQuery, size: number): Promise<VectorHit[]> {
  const signs = `x${Buffer.from(toSigns(query.vector)).toString("hex")}`;
  const distance = sql<number>`bit_count(bits # cast(${signs} as varbit))`;
  const rows = await db
    .selectFrom("embeddings")
    .select(["chunk", "vector"])
    .where("space", "=", query.space)
    .where(sql<boolean>`chunk = any(array(${shortlist(query, distance, size)}))`)
    .execute();
  return rows
    .map(({ chunk, vector }) => ({ id: chunk, score: dot(toFloats(vector), query.vector) }))
    .sort((a, b) => b.score - a.score || a.id - b.id)
    .slice(0, query.k);
}
