import { type Migration, runScript } from "../migration.js";

export const createVectorTables: Migration = (db, dialect) => {
  const { bytes, bits, layout } =
    dialect === "sqlite"
      ? { bytes: "blob", bits: "", layout: "without rowid" }
      : {
          bytes: "bytea",
          // PostgreSQL has exclusive or for bit strings, but not for bytes.
          bits: "bits varbit generated always as (('x' || encode(signs, 'hex'))::varbit) stored,",
          layout: "",
        };
  return runScript(
    db,
    `create table vectors (
       space text not null, collection text not null, chunk bigint not null, document bigint not null,
       published text not null, signs ${bytes} not null, ${bits}
       primary key (space, collection, chunk)
     ) ${layout};
     create table embeddings (
       space text not null, chunk bigint not null, input_hash text not null, vector ${bytes} not null,
       primary key (space, chunk)
     );
     create index embeddings_by_input on embeddings (input_hash, space, chunk)`,
  );
};
