import { sql } from "kysely";
import { DAY_MS } from "../common/units.js";
import type { Db } from "./database.js";

/** Adds to a counter that all processes share. One that has lapsed starts again. */
export function addToCounter(
  db: Db,
  name: string,
  amount: number,
  lifetimeMs: number,
): Promise<{ value: number; expiresAt: number }> {
  const now = Date.now();
  const lapsed = sql`counters.expires_at <= ${now}`;
  return db
    .insertInto("counters")
    .values({ name, value: amount, expires_at: now + lifetimeMs })
    .onConflict((conflict) =>
      conflict.column("name").doUpdateSet({
        value: sql`excluded.value + case when ${lapsed} then 0 else counters.value end`,
        expires_at: sql`case when ${lapsed} then excluded.expires_at else counters.expires_at end`,
      }),
    )
    .returning(["value", "expires_at as expiresAt"])
    .executeTakeFirstOrThrow();
}

export async function dropLapsedCounters(db: Db): Promise<void> {
  await db.deleteFrom("counters").where("expires_at", "<", Date.now()).execute();
}

/** Model tokens spent since midnight, UTC. */
export interface TokenLedger {
  today(): Promise<number>;
  add(tokens: number): Promise<void>;
}

export function tokenLedger(db: Db, purpose: "chat" | "judge"): TokenLedger {
  const name = (): string => `tokens:${purpose}:${new Date().toISOString().slice(0, 10)}`;
  return {
    async today(): Promise<number> {
      const row = await db.selectFrom("counters").select("value").where("name", "=", name()).executeTakeFirst();
      return row?.value ?? 0;
    },
    async add(tokens): Promise<void> {
      if (tokens > 0) await addToCounter(db, name(), tokens, 2 * DAY_MS);
    },
  };
}
