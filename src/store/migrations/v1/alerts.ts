import { type Migration, runScript } from "../migration.js";

export const createAlertTables: Migration = (db) =>
  runScript(
    db,
    `create table alerts (
       id text primary key,
       key text not null,
       signal text not null,
       judge text,
       message text not null,
       value double precision not null,
       bound double precision not null,
       fired_at bigint not null,
       resolved_at bigint
     );
     create unique index alerts_firing on alerts (key) where resolved_at is null;

     create table alert_deliveries (
       id text primary key, body text not null, created_at bigint not null, attempts integer not null, due_at bigint not null
     )`,
  );
