import type { Migration } from "../migration.js";

export const createVectorTables: Migration = async () => {};
