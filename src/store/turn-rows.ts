import type { Scores } from "../contract/score.js";
import { tokensOf } from "../contract/tokens.js";
import type { TurnRecord } from "../contract/turn.js";
import { storable } from "../text/storable.js";
import type { TurnRow, TurnTables } from "./schema/turns.js";

const HEADLINE_METRICS = ["faithfulness", "goal_accuracy", "tool_call_accuracy"];

export function turnRow(turn: TurnRecord): TurnRow {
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

export function documentRows(turn: TurnRecord): TurnTables["turn_documents"][] {
  const cited = new Set(turn.citations.map((citation) => storable(citation.documentId)));
  const gathered = new Set(turn.contexts.map((passage) => storable(passage.documentId)));
  return [...gathered].map((id) => ({
    turn_id: turn.turnId,
    collection: turn.collection,
    document_id: id,
    cited: Number(cited.has(id)),
  }));
}

export function worstScore(scores: Scores): number | null {
  const values = HEADLINE_METRICS.map((metric) => scores[metric]).flatMap((score) =>
    score?.status === "scored" ? [score.value] : [],
  );
  return values.length > 0 ? Math.min(...values) : null;
}
