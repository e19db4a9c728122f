import { type Migration, runScript } from "../migration.js";

export const createRootTables: Migration = (db) =>
  runScript(
    db,
    `create table roots (collection text not null, path text not null, "groups" text, primary key (collection, path))`,
  );
