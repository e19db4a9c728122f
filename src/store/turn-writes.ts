import type { CompiledQuery } from "kysely";
import { tokensOf } from "../contract/tokens.js";
import type { Evaluation, TurnRecord } from "../contract/turn.js";
import { worstScore } from "../contract/worst-score.js";
import { storable } from "../text/storable.js";
import type { Db } from "./database.js";
import type { TurnRow, TurnTables } from "./schema/turns.js";

const SCORE_KEY = ["turn_id", "metric", "judge"] as const;

export function turnWrites(db: Db, turn: TurnRecord, owner: string): CompiledQuery[] {
  const row = turnRow(turn);
  const documents = documentRows(turn);
  return [
    db
      .insertInto("conversations")
      .values({ id: row.conversation_id, owner, created_at: row.created_at })
      .onConflict((conflict) => conflict.doNothing()),
    db.insertInto("turns").values(row),
    db.insertInto("turn_details").values({ turn_id: row.id, record: JSON.stringify(turn) }),
    ...(documents.length > 0 ? [db.insertInto("turn_documents").values(documents)] : []),
  ].map((write) => write.compile());
}

/** Updating the turn's row first locks it, so two workers with the same job cannot interleave. */
export function evaluationWrites(
  db: Db,
  turn: Pick<TurnRow, "id" | "created_at">,
  { scores, diagnosis }: Evaluation,
): CompiledQuery[] {
  const now = Date.now();
  const verdict = { evaluated_at: now, worst_score: worstScore(scores), cause: diagnosis?.cause ?? null };
  const entries = Object.entries(scores).map(([metric, score]) => ({
    key: { turn_id: turn.id, metric, judge: score.judge, scored_at: now },
    score,
  }));
  const summaries = db
    .insertInto("scores")
    .values(
      entries.map(({ key, score }) => ({
        ...key,
        created_at: turn.created_at,
        status: score.status,
        value: score.status === "scored" ? score.value : null,
        passed: score.status === "scored" ? Number(score.passed) : null,
      })),
    )
    .onConflict((conflict) =>
      conflict.columns(SCORE_KEY).doUpdateSet(({ ref }) => ({
        status: ref("excluded.status"),
        value: ref("excluded.value"),
        passed: ref("excluded.passed"),
        scored_at: now,
      })),
    );
  const details = db
    .insertInto("score_details")
    .values(entries.map(({ key, score }) => ({ ...key, score: JSON.stringify(score) })))
    .onConflict((conflict) =>
      conflict.columns(SCORE_KEY).doUpdateSet(({ ref }) => ({ score: ref("excluded.score"), scored_at: now })),
    );
  return [
    db
      .updateTable("turns")
      .set({ ...verdict, updated_at: now })
      .where("id", "=", turn.id),
    db
      .updateTable("turn_details")
      .set({ diagnosis: diagnosis ? JSON.stringify(diagnosis) : null })
      .where("turn_id", "=", turn.id),
    ...(entries.length > 0 ? [summaries, details] : []),
  ].map((write) => write.compile());
}

function turnRow(turn: TurnRecord): TurnRow {
  const tokens = tokensOf(turn);
  const prompts = Object.entries(turn.promptVersions).map(([name, version]) => `${name}@${version}`);
  return {
    id: turn.turnId,
    conversation_id: turn.conversationId,
    created_at: Date.parse(turn.createdAt),
    updated_at: Date.now(),
    collection: turn.collection,
    question: storable(turn.question),
    standalone_question: turn.standaloneQuestion ? storable(turn.standaloneQuestion) : null,
    outcome: turn.outcome,
    engine: turn.engine,
    model: turn.model ?? null,
    prompt_version: prompts.sort().join(" ") || null,
    retry_of: turn.retryOf ?? null,
    duration_ms: turn.durationMs,
    first_token_ms: turn.firstTokenMs ?? null,
    context_count: turn.contexts.length,
    degraded: Number(turn.degraded.length > 0),
    input_tokens: tokens.input,
    output_tokens: tokens.output,
    cache_read_tokens: tokens.cacheRead,
    cache_write_tokens: tokens.cacheWrite,
    evaluated_at: null,
    worst_score: null,
    cause: null,
    rating: null,
    rating_reason: null,
    label_faithful: null,
  };
}

function documentRows(turn: TurnRecord): TurnTables["turn_documents"][] {
  const cited = new Set(turn.citations.map((citation) => storable(citation.documentId)));
  const gathered = new Set(turn.contexts.map((passage) => storable(passage.documentId)));
  return [...gathered].map((id) => ({
    turn_id: turn.turnId,
    collection: turn.collection,
    document_id: id,
    cited: Number(cited.has(id)),
  }));
}
