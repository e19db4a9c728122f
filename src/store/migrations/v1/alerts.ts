import type { Migration } from "../migration.js";

export const createAlertTables: Migration = async () => {};
