import { type Migration, runScript } from "../migration.js";

export const createMonitorIndexes: Migration = (db) =>
  runScript(
    db,
    `create table hourly_tallies (
       hour bigint primary key, stamp text not null, segments text not null, tallies text not null
     );
     create index turns_by_hour on turns ((created_at / 3600000), updated_at, evaluated_at, created_at);
     create index turns_labelled on turns (created_at) where label_faithful is not null;
     create index turn_documents_cited on turn_documents (collection, document_id, turn_id) where cited = 1`,
  );
