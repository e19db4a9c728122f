import pLimit from "p-limit";
import { collectionNameSchema, DEFAULT_COLLECTION } from "../contract/scope.js";
import { messageOf, NotFoundError, UsageError } from "../errors.js";
import type { SemanticSearch } from "../retrieval/types.js";
import type { Settings } from "../settings/index.js";
import type { Database } from "../store/database.js";
import type { DocumentWriter } from "../store/document-types.js";
import { readGroups } from "./fields.js";
import { emptyReport, type IngestReport } from "./report.js";
import type { DocumentsOrLoader } from "./sync/add-documents.js";
import type { Run } from "./sync/run.js";
import type { Upload } from "./sync/upload.js";

export interface IngestOptions {
  collection?: string;
  /** For documents that name no groups of their own. A path or an upload remembers them until it is given others. */
  groups?: string[];
  /** Stops early, keeping what is done. The report then says `interrupted`. */
  signal?: AbortSignal;
  onProgress?(done: number, total: number, label: string): void;
}

export interface WatchOptions extends IngestOptions {
  signal: AbortSignal;
  onSync(report: IngestReport): void;
  /** A sync failed as a whole, as when a folder is gone. Watching goes on. */
  onError(error: unknown): void;
}

/** What cannot be read is named in the report, and the rest goes in. Wrong arguments throw. */
export interface Ingestor {
  /** Makes the collection match these files and folders. */
  sync(paths: string[], options?: IngestOptions): Promise<IngestReport>;
  /** Syncs now and after every change, until the signal aborts. */
  watch(paths: string[], options: WatchOptions): Promise<void>;
  /** Takes out all that was ingested from these files and folders. */
  forget(paths: string[], options?: IngestOptions): Promise<IngestReport>;
  add(documents: DocumentsOrLoader, options?: IngestOptions): Promise<IngestReport>;
  upload(file: Upload, options?: IngestOptions): Promise<IngestReport>;
  remove(documentId: string, options?: IngestOptions): Promise<IngestReport>;
}

interface Dependencies {
  settings: Settings;
  database: Database;
  documents: DocumentWriter;
  semantic: SemanticSearch;
}

/** The parsers load on first use, so a process that ingests nothing never pays for them. */
export function createIngestor({ settings, database, documents: store, semantic }: Dependencies): Ingestor {
  // Two runs at once could give one free id to two documents.
  const inTurn = pLimit(1);

  async function perform(options: IngestOptions | undefined, work: (run: Run) => Promise<void>): Promise<IngestReport> {
    const { collection = DEFAULT_COLLECTION, signal, onProgress } = options ?? {};
    const [issue] = collectionNameSchema.safeParse(collection).error?.issues ?? [];
    if (issue) throw new UsageError(`Cannot use the collection "${collection}": ${issue.message}.`);
    const groups = options?.groups === undefined ? undefined : readGroups(options.groups);
    const report = emptyReport();
    const { createBatchWriter } = await import("./sync/batch-writer.js");
    const writer = createBatchWriter(store, { collection, chunkSize: settings.ingest.chunkSize, report });
    const run = { db: database.db, store, settings, collection, groups, report, writer, signal, onProgress };
    await inTurn(async () => {
      await work(run);
      if (!signal?.aborted) await embed(run);
    });
    return signal?.aborted ? { ...report, interrupted: true } : report;
  }

  /** Even where nothing changed: this is what repairs a crash, and embeds the store once a key is added. */
  async function embed({ report, signal, onProgress }: Run): Promise<void> {
    try {
      await semantic.dense?.sync({ signal, onProgress: (done, total) => onProgress?.(done, total, "Embedding") });
    } catch (error) {
      const reason = `${messageOf(error)} (keyword search is up to date, and the next ingest embeds what is missing)`;
      if (!signal?.aborted) report.failed.push({ path: "(embeddings)", reason });
    }
  }

  const sync: Ingestor["sync"] = (paths, options) =>
    perform(options, async (run) => (await import("./sync/sync-paths.js")).syncPaths(run, paths));

  return {
    sync,
    async watch(paths, options): Promise<void> {
      const { watchPaths } = await import("./sync/watch.js");
      const { dataDir } = settings.store;
      await watchPaths(paths, { ...options, dataDir, sync: async () => options.onSync(await sync(paths, options)) });
    },
    forget: (paths, options) =>
      perform(options, async (run) => (await import("./sync/sync-paths.js")).forgetPaths(run, paths)),
    add: (documents, options) =>
      perform(options, async (run) => (await import("./sync/add-documents.js")).addDocuments(run, documents)),
    upload: (file, options) =>
      perform(options, async (run) => (await import("./sync/upload.js")).ingestUpload(run, file)),
    remove: (documentId, options) =>
      perform(options, async ({ collection, report }) => {
        if (await store.removeDocument(collection, documentId)) report.removed += 1;
        else throw new NotFoundError(`There is no document "${documentId}" in the collection "${collection}".`);
      }),
  };
}
