import type { Migration } from "../migration.js";

export const createMonitorIndexes: Migration = async () => {};
