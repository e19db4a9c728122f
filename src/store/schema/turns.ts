/** The narrow part of a turn, which lists and aggregates scan. */
export interface TurnRow {
  id: string;
  conversation_id: string;
  created_at: number;
  /** Moves whenever the turn is scored, rated or labelled, so that other processes can watch for changes. */
  updated_at: number;
  collection: string;
  question: string;
  standalone_question: string | null;
  outcome: string;
  engine: string;
  model: string | null;
  prompt_version: string | null;
  retry_of: string | null;
  duration_ms: number;
  first_token_ms: number | null;
  context_count: number;
  degraded: number;
  /** All input, cached or not. */
  input_tokens: number;
  output_tokens: number;
  cache_read_tokens: number;
  cache_write_tokens: number;
  /** Null while the evaluation is pending. */
  evaluated_at: number | null;
  /** The lowest of the latest faithfulness, goal accuracy and tool-call accuracy. */
  worst_score: number | null;
  cause: string | null;
  rating: "up" | "down" | null;
  rating_reason: string | null;
  label_faithful: number | null;
}

export interface TurnTables {
  conversations: { id: string; owner: string; created_at: number };
  turns: TurnRow;
  turn_details: { turn_id: string; record: string; diagnosis: string | null; comment: string | null };
  /** Which documents each turn gathered, and which of them it cited. */
  turn_documents: { turn_id: string; collection: string; document_id: string; cited: number };
  scores: {
    turn_id: string;
    metric: string;
    judge: string;
    status: "scored" | "not_applicable" | "failed";
    value: number | null;
    passed: number | null;
    /** The turn's own time, so that charts need no join. */
    created_at: number;
    scored_at: number;
  };
  /** Each whole Score as JSON, apart from `scores` to keep that table quick to scan. */
  score_details: { turn_id: string; metric: string; judge: string; score: string; scored_at: number };
}
