import type { Settings } from "../../settings/index.js";
import type { Db } from "../../store/database.js";
import type { DocumentWriter } from "../../store/document-types.js";
import type { IngestReport } from "../report.js";
import type { BatchWriter } from "./batch-writer.js";

/** What one call to the ingestor works with. */
export interface Run {
  db: Db;
  store: DocumentWriter;
  settings: Settings;
  collection: string;
  /** Undefined where none were given, which is not the same as none. */
  groups?: string[];
  report: IngestReport;
  writer: BatchWriter;
  signal?: AbortSignal;
  onProgress?(done: number, total: number, label: string): void;
}
