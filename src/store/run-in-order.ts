import type { CompiledQuery } from "kysely";
import type { Db } from "./database.js";

export async function runInOrder(transaction: Db, writes: CompiledQuery[]): Promise<void> {
  for (const write of writes) await transaction.executeQuery(write);
}
