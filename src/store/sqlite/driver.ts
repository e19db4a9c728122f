import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from "kysely";
import pLimit from "p-limit";
import { SqliteConnection } from "./connection.js";
import { SqliteThread } from "./thread-client.js";

const READERS = 3;
const IS_READ = /^\s*(select\b|with\b(?![\s\S]*\b(insert|update|delete)\b))/i;

interface Threads {
  writer: SqliteThread;
  readers: SqliteThread[];
  /** Gives the writer to one statement, or one whole transaction, at a time. */
  exclusively<T>(work: () => Promise<T>): Promise<T>;
}

class Connection implements DatabaseConnection {
  #leaveTransaction?: () => void;

  constructor(private readonly threads: Threads) {}

  executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const { writer, readers, exclusively } = this.threads;
    if (this.#leaveTransaction) return writer.run(query);
    if (!IS_READ.test(query.sql)) return exclusively(() => writer.run(query));
    // Ties go to the first reader, so a quiet process starts no others and keeps one warm cache.
    return readers.reduce((best, reader) => (reader.backlog < best.backlog ? reader : best)).run(query);
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  async begin(): Promise<void> {
    await new Promise<void>((entered) => {
      void this.threads.exclusively(
        () =>
          new Promise<void>((leave) => {
            this.#leaveTransaction = leave;
            entered();
          }),
      );
    });
    // Taking the write lock now makes other processes wait their turn; taken later, it could fail halfway.
    await this.control("begin immediate");
  }

  async control(sql: string): Promise<void> {
    await this.threads.writer.run({ sql, parameters: [] });
  }

  release(): void {
    this.#leaveTransaction?.();
    this.#leaveTransaction = undefined;
  }
}

/** Keeps all but the smallest reads off the event loop: one writer thread, and readers that never wait for it. */
export class ThreadedSqliteDriver implements Driver {
  readonly #threads: Threads;
  readonly #nearby: SqliteConnection;
  #closed = false;

  constructor(path: string) {
    this.#nearby = new SqliteConnection({ path, readonly: true });
    this.#threads = {
      writer: new SqliteThread({ path, readonly: false }),
      readers: Array.from({ length: READERS }, () => new SqliteThread({ path, readonly: true })),
      exclusively: pLimit(1),
    };
  }

  async init(): Promise<void> {}

  async acquireConnection(): Promise<Connection> {
    this.#requireOpen();
    return new Connection(this.#threads);
  }

  async commit(writes: CompiledQuery[]): Promise<void> {
    this.#requireOpen();
    await this.#threads.exclusively(() => this.#threads.writer.run(writes));
  }

  lookUp<Row>(query: CompiledQuery<Row>): Row[] {
    this.#requireOpen();
    return this.#nearby.run(query).rows as Row[];
  }

  beginTransaction(connection: Connection): Promise<void> {
    return connection.begin();
  }

  commitTransaction(connection: Connection): Promise<void> {
    return connection.control("commit");
  }

  rollbackTransaction(connection: Connection): Promise<void> {
    return connection.control("rollback");
  }

  async releaseConnection(connection: Connection): Promise<void> {
    connection.release();
  }

  async destroy(): Promise<void> {
    this.#closed = true;
    const { writer, readers, exclusively } = this.#threads;
    this.#nearby.close();
    await Promise.all(readers.map((reader) => reader.close()));
    // The writer goes last, so that it can fold the log back into the file.
    await exclusively(() => writer.close());
  }

  #requireOpen(): void {
    if (this.#closed) throw new Error("The store is closed.");
  }
}
