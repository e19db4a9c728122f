import { type Migration, runScript } from "../migration.js";

export const createRunTables: Migration = (db) =>
  runScript(
    db,
    `create table runs (
       id text primary key, name text not null, status text not null, runner text not null, options text not null,
       settings text not null, summary text not null, created_at bigint not null, heartbeat_at bigint not null
     );
     create table run_rows (
       run_id text not null references runs (id) on delete cascade,
       position integer not null, state text not null, test_case text not null, result text,
       primary key (run_id, position)
     );
     create index run_rows_by_state on run_rows (run_id, state);
     create table regression_cases (
       id text primary key, conversation_id text not null, owner text not null, test_case text not null,
       created_at bigint not null
     )`,
  );
