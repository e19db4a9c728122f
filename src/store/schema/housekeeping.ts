export interface HousekeepingTables {
  /** Named JSON values: the admin token, the embedder in use, and the like. */
  properties: { name: string; value: string };
  /** Numbers that every process adds to, and that lapse: rate limits and daily token use. */
  counters: { name: string; value: number; expires_at: number };
  audit: { at: number; action: string; subject: string; actor: string; address: string };
  /** The embedded queue. On PostgreSQL, pg-boss keeps jobs in a schema of its own. */
  jobs: { id: string; turn_id: string; attempt: number; available_at: number };
}
