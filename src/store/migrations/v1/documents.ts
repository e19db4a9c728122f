import type { Migration } from "../migration.js";

export const createDocumentTables: Migration = async () => {};
