import { type Migration, runScript } from "../migration.js";

export const createMonitorIndexes: Migration = (db) =>
  runScript(
    db,
    `create table tallies (
       span bigint not null, slot bigint not null, stamp text not null, segments text not null, tallies text not null,
       primary key (span, slot)
     );
     create index turns_by_hour on turns ((created_at / 3600000), updated_at, created_at);
     create index turns_labelled on turns (created_at) where label_faithful is not null;
     create index turn_documents_cited on turn_documents (collection, document_id, turn_id) where cited = 1`,
  );
