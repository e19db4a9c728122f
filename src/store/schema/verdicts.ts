export type VerdictTables = Record<never, never>;
