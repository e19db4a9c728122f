import { sql } from "kysely";
import { type Migration, runScript } from "../migration.js";

export const createDocumentTables: Migration = async (db, dialect) => {
  // Only `integer` makes the key SQLite's own row id, and there it has 64 bits.
  const id = dialect === "sqlite" ? "integer" : "bigint";
  await runScript(
    db,
    `create table sequences (name text primary key, value bigint not null);
     create table collections (name text primary key, revision text not null);
     create table sources (
       collection text not null, path text not null, hash text not null, primary key (collection, path)
     );
     create table documents (
       id ${id} primary key, collection text not null, document_id text not null, source text not null,
       title text not null, folded_name text not null, aliases text not null, url text, date text,
       deprecated integer not null, access_groups text not null, metadata text not null, hash text not null,
       chunk_count integer not null, updated_at bigint not null
     );
     create unique index documents_by_id on documents (collection, document_id);
     create index documents_by_source on documents (collection, source);
     create table document_groups (
       document bigint not null references documents on delete cascade, name text not null,
       primary key (document, name)
     );
     create table document_fields (
       document bigint not null references documents on delete cascade, name text not null,
       value text, number double precision, time bigint
     );
     create index document_fields_by_document on document_fields (document, name);
     create table chunks (
       id ${id} primary key, collection text not null, document bigint not null references documents on delete cascade,
       position integer not null, text text not null, section text not null, start_offset integer not null,
       end_offset integer not null, page integer, covers text, term_count integer not null
     );
     create index chunks_by_document on chunks (document, position);
     create index chunks_by_collection on chunks (collection, id, document, term_count);
     create table keyword_subjects (
       collection text not null, name text not null, chunk bigint not null references chunks on delete cascade,
       primary key (chunk, name)
     ) ${dialect === "sqlite" ? "without rowid" : ""};
     create index keyword_subjects_by_name on keyword_subjects (collection, name, chunk)`,
  );

  if (dialect === "postgres") {
    return runScript(
      db,
      `create table keywords (chunk bigint primary key references chunks on delete cascade, counts jsonb not null);
       create index keywords_by_key on keywords using gin (counts) with (fastupdate = on, gin_pending_list_limit = 512)`,
    );
  }
  await runScript(
    db,
    `create virtual table keywords using fts5 (
       keys, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '_.+#@'"
     );
     create virtual table keyword_instances using fts5vocab (keywords, instance)`,
  );
  await sql`create trigger chunks_leave_keywords after delete on chunks
    begin delete from keywords where rowid = old.id; end`.execute(db);
};
