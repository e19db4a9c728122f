import type { Transaction } from "kysely";
import type { Feedback } from "../contract/chat.js";
import type { Score } from "../contract/score.js";
import type { Evaluation, Turn, TurnRecord } from "../contract/turn.js";
import { storable } from "../text/storable.js";
import type { Database } from "./database.js";
import type { Schema } from "./schema/index.js";
import type { TurnRow } from "./schema/turns.js";
import { evaluationWrites, turnWrites } from "./turn-writes.js";

export interface TurnStore {
  /** Commits the turn and its evaluation job together. */
  record(turn: TurnRecord, owner: string): Promise<void>;
  get(turnId: string): Promise<Turn | undefined>;
  ownerOf(turnId: string): Promise<string | undefined>;
  /** Replaces any earlier score of the same metric and judge. Each of these is false where the turn is gone. */
  saveEvaluation(turnId: string, evaluation: Evaluation): Promise<boolean>;
  rate(turnId: string, feedback: Feedback): Promise<boolean>;
  label(turnId: string, faithful: boolean | null): Promise<boolean>;
  /** Marks the evaluation as pending, and queues it. */
  rescore(turnId: string): Promise<boolean>;
}

export function createTurnStore({ db, queue, commit }: Database): TurnStore {
  function change(
    turnId: string,
    columns: Partial<TurnRow>,
    more?: (transaction: Transaction<Schema>) => Promise<unknown>,
  ): Promise<boolean> {
    return db.transaction().execute(async (transaction) => {
      const row = await transaction
        .updateTable("turns")
        .set({ ...columns, updated_at: Date.now() })
        .where("id", "=", turnId)
        .returning("id")
        .executeTakeFirst();
      if (row) await more?.(transaction);
      return row !== undefined;
    });
  }

  return {
    record: (turn, owner) => queue.enqueueWith(turnWrites(db, turn, owner), turn.turnId),

    async get(turnId): Promise<Turn | undefined> {
      const row = await db
        .selectFrom("turns")
        .innerJoin("turn_details", "turn_id", "id")
        .select(["record", "diagnosis", "comment", "evaluated_at", "rating", "rating_reason", "label_faithful"])
        .where("id", "=", turnId)
        .executeTakeFirst();
      if (!row) return undefined;
      const scores = await db
        .selectFrom("score_details")
        .select(["metric", "score"])
        .where("turn_id", "=", turnId)
        .orderBy("scored_at")
        .execute();
      return {
        ...(JSON.parse(row.record) as TurnRecord),
        evaluation: {
          status: row.evaluated_at === null ? "pending" : "done",
          // Where two judges have scored a metric, the later one shows.
          scores: Object.fromEntries(scores.map(({ metric, score }) => [metric, JSON.parse(score) as Score])),
          diagnosis: row.diagnosis ? JSON.parse(row.diagnosis) : undefined,
        },
        feedback: row.rating
          ? { rating: row.rating, reason: row.rating_reason ?? undefined, comment: row.comment ?? undefined }
          : undefined,
        label: row.label_faithful === null ? undefined : { faithful: row.label_faithful === 1 },
      };
    },

    async ownerOf(turnId): Promise<string | undefined> {
      const row = await db
        .selectFrom("turns")
        .innerJoin("conversations", "conversations.id", "conversation_id")
        .select("owner")
        .where("turns.id", "=", turnId)
        .executeTakeFirst();
      return row?.owner;
    },

    async saveEvaluation(turnId, evaluation): Promise<boolean> {
      const stored = db.selectFrom("turns").select(["id", "created_at"]).where("id", "=", turnId);
      const turn = await stored.executeTakeFirst();
      if (!turn) return false;
      try {
        await commit(evaluationWrites(db, turn, evaluation));
        return true;
      } catch (error) {
        // A turn that was deleted since the read leaves its scores nothing to refer to.
        if (await stored.executeTakeFirst()) throw error;
        return false;
      }
    },

    rate: (turnId, { rating, reason, comment }) =>
      change(turnId, { rating, rating_reason: reason ? storable(reason) : null }, (transaction) =>
        transaction
          .updateTable("turn_details")
          .set({ comment: comment ? storable(comment) : null })
          .where("turn_id", "=", turnId)
          .execute(),
      ),

    label: (turnId, faithful) => change(turnId, { label_faithful: faithful === null ? null : Number(faithful) }),

    rescore: (turnId) => change(turnId, { evaluated_at: null }, (transaction) => queue.enqueue(transaction, turnId)),
  };
}
