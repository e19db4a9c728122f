import type { Migration } from "../migration.js";

export const createVerdictTables: Migration = async () => {};
