import { randomBytes } from "node:crypto";
import type { z } from "zod";
import type { Db } from "./database.js";

export async function readProperty<T>(db: Db, name: string, schema: z.ZodType<T>): Promise<T | undefined> {
  const row = await db.selectFrom("properties").select("value").where("name", "=", name).executeTakeFirst();
  return row && schema.parse(JSON.parse(row.value));
}

export async function writeProperty(db: Db, name: string, value: unknown): Promise<void> {
  const row = { name, value: JSON.stringify(value) };
  await db
    .insertInto("properties")
    .values(row)
    .onConflict((conflict) => conflict.column("name").doUpdateSet(row))
    .execute();
}

/** A random secret that is made once, by whichever process asks first, and shared by all. */
export async function storedSecret(db: Db, name: string): Promise<string> {
  const { value } = await db
    .insertInto("properties")
    .values({ name, value: JSON.stringify(randomBytes(24).toString("base64url")) })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ name }))
    .returning("value")
    .executeTakeFirstOrThrow();
  return String(JSON.parse(value));
}
