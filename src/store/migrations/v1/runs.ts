import type { Migration } from "../migration.js";

export const createRunTables: Migration = async () => {};
