import type { Transaction } from "kysely";
import type { Feedback } from "../contract/chat.js";
import type { Score } from "../contract/score.js";
import type { Turn, TurnRecord } from "../contract/turn.js";
import { storable } from "../text/storable.js";
import type { Database } from "./database.js";
import type { Schema } from "./schema/index.js";
import type { TurnRow } from "./schema/turns.js";
import { documentRows, turnRow, worstScore } from "./turn-rows.js";

export type Evaluation = Omit<Turn["evaluation"], "status">;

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

export function createTurnStore({ db, queue }: Database): TurnStore {
  /** Updating the turn's row first locks it, so two workers with the same job cannot interleave. */
  function change(
    turnId: string,
    columns: Partial<TurnRow>,
    more?: (transaction: Transaction<Schema>, createdAt: number) => Promise<unknown>,
  ): Promise<boolean> {
    return db.transaction().execute(async (transaction) => {
      const row = await transaction
        .updateTable("turns")
        .set({ ...columns, updated_at: Date.now() })
        .where("id", "=", turnId)
        .returning("created_at")
        .executeTakeFirst();
      if (row) await more?.(transaction, row.created_at);
      return row !== undefined;
    });
  }

  return {
    async record(turn, owner): Promise<void> {
      const row = turnRow(turn);
      const documents = documentRows(turn);
      await db.transaction().execute(async (transaction) => {
        await transaction
          .insertInto("conversations")
          .values({ id: row.conversation_id, owner, created_at: row.created_at })
          .onConflict((conflict) => conflict.doNothing())
          .execute();
        await transaction.insertInto("turns").values(row).execute();
        await transaction
          .insertInto("turn_details")
          .values({ turn_id: row.id, record: JSON.stringify(turn) })
          .execute();
        if (documents.length > 0) await transaction.insertInto("turn_documents").values(documents).execute();
        await queue.enqueue(transaction, row.id);
      });
    },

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

    saveEvaluation(turnId, { scores, diagnosis }): Promise<boolean> {
      const now = Date.now();
      const columns = { evaluated_at: now, worst_score: worstScore(scores), cause: diagnosis?.cause ?? null };
      return change(turnId, columns, async (transaction, createdAt) => {
        await transaction
          .updateTable("turn_details")
          .set({ diagnosis: diagnosis ? JSON.stringify(diagnosis) : null })
          .where("turn_id", "=", turnId)
          .execute();
        const entries = Object.entries(scores).map(([metric, score]) => ({
          key: { turn_id: turnId, metric, judge: score.judge, scored_at: now },
          score,
        }));
        if (entries.length === 0) return;
        const summaries = entries.map(({ key, score }) => ({
          ...key,
          created_at: createdAt,
          status: score.status,
          value: score.status === "scored" ? score.value : null,
          passed: score.status === "scored" ? Number(score.passed) : null,
        }));
        await transaction
          .insertInto("scores")
          .values(summaries)
          .onConflict((conflict) =>
            conflict.columns(["turn_id", "metric", "judge"]).doUpdateSet(({ ref }) => ({
              status: ref("excluded.status"),
              value: ref("excluded.value"),
              passed: ref("excluded.passed"),
              scored_at: now,
            })),
          )
          .execute();
        await transaction
          .insertInto("score_details")
          .values(entries.map(({ key, score }) => ({ ...key, score: JSON.stringify(score) })))
          .onConflict((conflict) =>
            conflict
              .columns(["turn_id", "metric", "judge"])
              .doUpdateSet(({ ref }) => ({ score: ref("excluded.score"), scored_at: now })),
          )
          .execute();
      });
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
