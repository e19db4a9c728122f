import { COHERE, cohereRerank } from "../../providers/search/cohere.js";
import { hastyTransport } from "../../providers/search/transport.js";
import type { Settings } from "../../settings/index.js";
import type { ServiceSettings } from "../../settings/semantic.js";
import type { Database } from "../../store/database.js";
import type { DocumentReader } from "../../store/document-types.js";
import type { Reranker, SemanticSearch } from "../types.js";
import { createDenseIndex, type RebuildableIndex } from "./dense-index.js";
import { createEmbedder } from "./embedder.js";
import { homeInPinecone, homeInStore } from "./vector-home.js";

export interface SemanticParts {
  settings: Settings;
  database: Database;
  documents: DocumentReader;
}

export type RebuildableSearch = SemanticSearch & { dense?: RebuildableIndex };

/** It reaches no provider and loads no SDK until it is used. */
export async function createSemanticSearch({
  settings,
  database,
  documents,
}: SemanticParts): Promise<RebuildableSearch> {
  const { semantic } = settings;
  const { pinecone, timeoutMs } = semantic;
  const reranking = semantic.reranker && { reranker: createReranker(semantic.reranker, timeoutMs) };
  if (!semantic.embedder) return { ...reranking };

  const embedder = createEmbedder(semantic.embedder, timeoutMs);
  const home = pinecone ? homeInPinecone(pinecone, { database, documents, timeoutMs }) : homeInStore(database);
  return { ...reranking, embedder, dense: createDenseIndex({ database, documents, embedder, home }) };
}

function createReranker(settings: ServiceSettings, timeoutMs: number): Reranker {
  const transport = hastyTransport(COHERE, timeoutMs);
  return { rerank: (query, texts, k, signal) => cohereRerank(settings, transport, { query, texts, k, signal }) };
}
