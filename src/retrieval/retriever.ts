import type { Log } from "../log.js";
import type { DocumentStore } from "../store/documents/document-store.js";
import { queryTerms } from "./bm25.js";
import { ChainSearch, OPENINGS } from "./chains/chain-search.js";
import { Question } from "./chains/question.js";
import { type FirstPass, runFirstPass, stageOf } from "./first-pass.js";
import type { Retriever, SearchOptions, SearchResult, SemanticSearch, TermStatistics } from "./types.js";

export interface RetrieverParts extends SemanticSearch {
  documents: DocumentStore;
  log?: Log;
}

export function createRetriever(parts: RetrieverParts, chains = new ChainSearch()): Retriever {
  const { documents, log } = parts;

  async function firstPass(query: string, options: SearchOptions): Promise<FirstPass> {
    options.signal?.throwIfAborted();
    const pass = await runFirstPass(await documents.index(options.scope, options.filter), parts, query, options);
    if (pass.degraded.length > 0) log?.warn({ degraded: pass.degraded }, "searched without a service that failed");
    return pass;
  }

  return {
    async search(query, options): Promise<SearchResult> {
      const { passages, stages, degraded } = await firstPass(query, options);
      return { passages, links: [], retrieval: { query, stages }, degraded };
    },

    async searchChains(query, options): Promise<SearchResult> {
      const pass = await firstPass(query, { ...options, k: Math.max(options.k, OPENINGS) });
      const found = await chains.search(pass, options.k);
      const stages = [...pass.stages, stageOf("chains", found.passages)];
      return { ...found, retrieval: { query, stages }, degraded: pass.degraded };
    },

    async followLinks(from, query, { scope, filter, k, signal }): Promise<SearchResult> {
      signal?.throwIfAborted();
      const view = await documents.index(scope, filter);
      const found = await chains.follow(view, new Question(query, await queryTerms(view, query)), from, k);
      return { ...found, retrieval: { query, stages: [stageOf("chains", found.passages)] }, degraded: [] };
    },

    async termStatistics(terms, scope): Promise<TermStatistics> {
      const view = await documents.index(scope);
      const postings = await view.postings(terms);
      const frequencies = new Map(terms.map((term, index) => [term, postings[index]?.slots.length ?? 0]));
      return { passageCount: view.passageCount, frequencies };
    },
  };
}
