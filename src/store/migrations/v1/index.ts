import type { Migration } from "../migration.js";
import { createAlertTables } from "./alerts.js";
import { createDocumentTables } from "./documents.js";
import { createHousekeepingTables } from "./housekeeping.js";
import { createMonitorIndexes } from "./monitor.js";
import { createRootTables } from "./roots.js";
import { createRunTables } from "./runs.js";
import { createTurnTables } from "./turns.js";
import { createVectorTables } from "./vectors.js";
import { createVerdictTables } from "./verdicts.js";

export const createFirstSchema: Migration = async (db, dialect) => {
  for (const create of [
    createHousekeepingTables,
    createDocumentTables,
    createRootTables,
    createVectorTables,
    createTurnTables,
    createMonitorIndexes,
    createVerdictTables,
    createRunTables,
    createAlertTables,
  ]) {
    await create(db, dialect);
  }
};
