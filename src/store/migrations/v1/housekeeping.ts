import { type Migration, runScript } from "../migration.js";

export const createHousekeepingTables: Migration = async (db, dialect) => {
  await runScript(
    db,
    `create table properties (name text primary key, value text not null);
     create table counters (name text primary key, value bigint not null, expires_at bigint not null);
     create table audit (
       at bigint not null, action text not null, subject text not null, actor text not null, address text not null
     );
     create index audit_by_time on audit (at)`,
  );
  if (dialect === "postgres") return;
  await runScript(
    db,
    `create table jobs (
       id text primary key, turn_id text not null, attempt integer not null, available_at bigint not null
     );
     create index jobs_by_availability on jobs (available_at)`,
  );
};
