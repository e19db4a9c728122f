import type { Filter } from "../../contract/filter.js";
import type { Scope } from "../../contract/scope.js";
import type { Database } from "../database.js";
import type { DocumentReader, DocumentWriter } from "../document-types.js";
import { createIndexViews, type IndexView } from "./index-view.js";
import { createDocumentReader } from "./reader.js";
import { createDocumentWriter } from "./writer.js";

export interface DocumentStore extends DocumentReader, DocumentWriter {
  /** The keyword index, cut down to what this scope and filter admit. */
  index(scope: Scope, filter?: Filter): Promise<IndexView>;
}

export function createDocumentStore(database: Database): DocumentStore {
  return { ...createDocumentReader(database), ...createDocumentWriter(database), index: createIndexViews(database) };
}
