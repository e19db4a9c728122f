export type VectorTables = Record<never, never>;
