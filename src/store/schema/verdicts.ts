export interface VerdictTables {
  /** A model judge's replies as JSON, each under a hash of the judge, the prompt's version and what was judged. */
  verdicts: { hash: string; verdict: string; created_at: number };
}
