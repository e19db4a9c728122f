import Sqlite from "better-sqlite3";
import { LRUCache } from "lru-cache";
import { getLoadablePath } from "sqlite-vec";

export interface ConnectionOptions {
  path: string;
  readonly: boolean;
}

export interface Statement {
  sql: string;
  parameters: readonly unknown[];
}

export interface Result {
  rows: unknown[];
  changes?: number;
}

/** One SQLite connection, opened on first use. It blocks the thread that it is on. */
export class SqliteConnection {
  readonly #prepared = new LRUCache<string, Sqlite.Statement>({ max: 300 });
  #opened?: Sqlite.Database;

  constructor(private readonly options: ConnectionOptions) {}

  run({ sql, parameters }: Statement): Result {
    // SQLite rolls back by itself after some errors, a full disk among them.
    if (sql === "rollback" && !this.#database.inTransaction) return { rows: [] };
    const statement = this.#prepared.get(sql) ?? this.#database.prepare(sql);
    this.#prepared.set(sql, statement);
    if (statement.reader) return { rows: statement.all(parameters) };
    return { rows: [], changes: statement.run(parameters).changes };
  }

  commit(statements: Statement[]): Result {
    this.#database.transaction(() => statements.map((statement) => this.run(statement))).immediate();
    return { rows: [] };
  }

  close(): void {
    this.#opened?.close();
  }

  get #database(): Sqlite.Database {
    this.#opened ??= open(this.options);
    return this.#opened;
  }
}

function open({ path, readonly }: ConnectionOptions): Sqlite.Database {
  const database = new Sqlite(path, { readonly, timeout: 30_000 });
  database.pragma("foreign_keys = ON");
  // With a write-ahead log, this loses nothing when a process dies; only a power cut can undo the last commits.
  database.pragma("synchronous = NORMAL");
  database.pragma("cache_size = -32000");
  // A deleted conversation must not linger in the file's free pages.
  database.pragma("secure_delete = ON");
  try {
    database.loadExtension(getLoadablePath());
  } catch {
    // sqlite-vec has no build for some platforms. Keyword search works there, and dense search says what it lacks.
  }
  return database;
}
