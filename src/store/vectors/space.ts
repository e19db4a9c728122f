import { randomBytes } from "node:crypto";
import { z } from "zod";
import type { Db } from "../database.js";
import { readProperty, writeProperty } from "../properties.js";

const PROPERTY = "vector_space";

const spaceSchema = z.object({
  id: z.string(),
  embedder: z.string(),
  dimension: z.number(),
  /** Whether any sync has reached its end in this space. */
  filled: z.boolean(),
});
/** What made the store's vectors. The id is random, so that two stores can share a Pinecone index. */
export type Space = z.infer<typeof spaceSchema>;

export function readSpace(db: Db): Promise<Space | undefined> {
  return readProperty(db, PROPERTY, spaceSchema);
}

export function newSpace(embedder: string, dimension: number): Space {
  return { id: randomBytes(6).toString("hex"), embedder, dimension, filled: false };
}

/** Several processes may be the first to embed. All of them get the space of the one that won. */
export async function claimSpace(db: Db, space: Space): Promise<Space> {
  await db
    .insertInto("properties")
    .values({ name: PROPERTY, value: JSON.stringify(space) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await readSpace(db)) ?? space;
}

export function replaceSpace(db: Db, space: Space): Promise<void> {
  return writeProperty(db, PROPERTY, space);
}

/** Does nothing if the space was replaced meanwhile. */
export async function markFilled(db: Db, space: Space): Promise<void> {
  await db
    .updateTable("properties")
    .set({ value: JSON.stringify({ ...space, filled: true }) })
    .where("name", "=", PROPERTY)
    .where("value", "=", JSON.stringify(space))
    .execute();
}
