import { type Migration, runScript } from "../migration.js";

export const createTurnTables: Migration = (db) =>
  runScript(
    db,
    `create table conversations (id text primary key, owner text not null, created_at bigint not null);
     create index conversations_by_owner on conversations (owner);

     create table turns (
       id text primary key,
       conversation_id text not null references conversations (id) on delete cascade,
       created_at bigint not null,
       updated_at bigint not null,
       collection text not null,
       question text not null,
       standalone_question text,
       outcome text not null,
       engine text not null,
       model text,
       prompt_version text,
       retry_of text,
       duration_ms double precision not null,
       first_token_ms double precision,
       context_count integer not null,
       degraded integer not null,
       input_tokens integer not null,
       output_tokens integer not null,
       cache_read_tokens integer not null,
       cache_write_tokens integer not null,
       evaluated_at bigint,
       worst_score double precision,
       cause text,
       rating text,
       rating_reason text,
       label_faithful integer
     );
     create index turns_by_conversation on turns (conversation_id, created_at);
     create index turns_by_time on turns (created_at);
     create index turns_by_update on turns (updated_at);
     create index turns_pending on turns (created_at) where evaluated_at is null;

     create table turn_details (
       turn_id text primary key references turns (id) on delete cascade,
       record text not null,
       diagnosis text,
       comment text
     );

     create table turn_documents (
       turn_id text not null references turns (id) on delete cascade,
       collection text not null,
       document_id text not null,
       cited integer not null,
       primary key (turn_id, document_id)
     );

     create table scores (
       turn_id text not null references turns (id) on delete cascade,
       metric text not null,
       judge text not null,
       status text not null,
       value double precision,
       passed integer,
       created_at bigint not null,
       scored_at bigint not null,
       primary key (turn_id, metric, judge)
     );

     create table score_details (
       turn_id text not null references turns (id) on delete cascade,
       metric text not null,
       judge text not null,
       score text not null,
       scored_at bigint not null,
       primary key (turn_id, metric, judge)
     )`,
  );
