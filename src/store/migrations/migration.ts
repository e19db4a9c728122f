import { type Kysely, sql } from "kysely";
import type { Dialect } from "../database.js";

/** Runs inside a transaction. It is untyped because it must keep working as the schema's types move on. */
export type Migration = (db: Kysely<unknown>, dialect: Dialect) => Promise<void>;

/** Runs statements separated by semicolons, one at a time, as both drivers need. */
export async function runScript(db: Kysely<unknown>, script: string): Promise<void> {
  for (const statement of script.split(";").filter((part) => part.trim())) await sql.raw(statement).execute(db);
}
