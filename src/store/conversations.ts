import type { TurnRecord } from "../contract/turn.js";
import type { Db } from "./database.js";
import { pruneVerdicts } from "./verdict-cache.js";

const DELETE_BATCH = 500;

/** The latest turns, oldest first. Undefined where the conversation is unknown, or is someone else's. */
export async function latestTurns(
  db: Db,
  conversationId: string,
  owner: string,
  limit: number,
): Promise<TurnRecord[] | undefined> {
  const rows = await db
    .selectFrom("conversations")
    .innerJoin("turns", "conversation_id", "conversations.id")
    .innerJoin("turn_details", "turn_id", "turns.id")
    .select("record")
    .where("conversations.id", "=", conversationId)
    .where("owner", "=", owner)
    .orderBy("turns.created_at", "desc")
    .limit(limit)
    .execute();
  return rows.length > 0 ? rows.reverse().map((row): TurnRecord => JSON.parse(row.record)) : undefined;
}

/** Deletes conversations with all that quotes them: turns, scores, feedback and cases. Gives how many there were. */
export function eraseConversations(db: Db, which: { id: string } | { owner: string }): Promise<number> {
  return db.transaction().execute(async (transaction) => {
    const cases = "id" in which ? { conversation_id: which.id } : which;
    await transaction
      .deleteFrom("regression_cases")
      .where((row) => row.and(cases))
      .execute();
    const { numDeletedRows } = await transaction
      .deleteFrom("conversations")
      .where((row) => row.and(which))
      .executeTakeFirstOrThrow();
    if (numDeletedRows > 0) await pruneVerdicts(transaction);
    return Number(numDeletedRows);
  });
}

/** Works in batches, so that chat never waits long for the write lock. Gives how many turns went. */
export async function deleteTurnsBefore(db: Db, time: number): Promise<number> {
  const old = db.selectFrom("turns").select("id").where("created_at", "<", time).limit(DELETE_BATCH);
  let total = 0;
  for (let deleted = DELETE_BATCH; deleted === DELETE_BATCH; total += deleted) {
    deleted = Number((await db.deleteFrom("turns").where("id", "in", old).executeTakeFirstOrThrow()).numDeletedRows);
  }
  await db
    .deleteFrom("conversations")
    .where("created_at", "<", time)
    .where(({ not, exists, selectFrom }) =>
      not(exists(selectFrom("turns").select("id").whereRef("conversation_id", "=", "conversations.id"))),
    )
    .execute();
  return total;
}
