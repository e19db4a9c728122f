import { type Migration, runScript } from "../migration.js";

export const createVerdictTables: Migration = (db) =>
  runScript(
    db,
    `create table verdicts (hash text primary key, verdict text not null, created_at bigint not null);
     create index verdicts_by_time on verdicts (created_at)`,
  );
