import { DEFAULT_COLLECTION, type Scope } from "../../src/contract/scope.js";
import { createRetriever } from "../../src/retrieval/retriever.js";
import type { SemanticSearch } from "../../src/retrieval/types.js";
import type { DocumentWriter, NewChunk, NewDocument, SourceChange } from "../../src/store/document-types.js";
import { createDocumentStore, type DocumentStore } from "../../src/store/documents/document-store.js";
import { testDatabase } from "./database.js";

export const ADMIN: Scope = { collection: DEFAULT_COLLECTION, groups: "all" };
export const VISITOR: Scope = { collection: DEFAULT_COLLECTION, groups: [] };

/** `text` is one chunk, or several. The id defaults to the title. */
export interface SmallDocument extends Partial<Omit<NewDocument, "chunks">> {
  text: string | (string | (Partial<NewChunk> & { text: string }))[];
  collection?: string;
}

export function newDocument({ text, collection: _, ...fields }: SmallDocument): NewDocument {
  let end = 0;
  const chunks = [text].flat().map((part) => {
    const chunk = typeof part === "string" ? { text: part } : part;
    const start = end;
    end += chunk.text.length;
    return { headings: [], start, end, ...chunk };
  });
  return {
    documentId: fields.title || (chunks[0]?.text ?? ""),
    title: "",
    aliases: [],
    deprecated: false,
    groups: [],
    metadata: {},
    hash: JSON.stringify([text, fields]),
    chunks,
    ...fields,
  };
}

/** Adds or replaces documents, each as a source of its own. */
export function putDocuments(documents: DocumentStore, small: SmallDocument[]) {
  return write(
    documents,
    small.map((one) => {
      const document = newDocument(one);
      const collection = one.collection ?? DEFAULT_COLLECTION;
      const source = { collection, path: `upload:${document.documentId}`, hash: document.hash };
      return { source, documents: [document], removed: [] };
    }),
  );
}

/** A store that holds these documents, and a retriever over it. */
export async function testDocuments(small: SmallDocument[] = [], semantic: SemanticSearch = {}) {
  const database = await testDatabase();
  const documents = createDocumentStore(database);
  await putDocuments(documents, small);
  return { database, documents, retriever: createRetriever({ documents, ...semantic }) };
}

export async function write(documents: DocumentWriter, changes: SourceChange[]) {
  await (await documents.stage(changes))();
}
