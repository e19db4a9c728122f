import type { DocumentStore } from "../store/documents/document-store.js";
import { toPassage } from "../store/documents/reader.js";
import { best, queryTerms, scoreAll } from "./bm25.js";
import type { Retriever, SearchOptions, SearchResult, SemanticSearch, TermStatistics } from "./types.js";

export function createRetriever({ documents }: { documents: DocumentStore } & SemanticSearch): Retriever {
  async function search(query: string, { scope, filter, k }: SearchOptions): Promise<SearchResult> {
    const view = await documents.index(scope, filter);
    const ranked = best(view, scoreAll(view, await queryTerms(view, query)), k);
    const scores = new Map(ranked.map(({ slot, score }) => [view.catalog.ids[slot] ?? 0, score]));
    const rows = await view.rows([...scores.keys()]);
    const passages = rows.map((row) => ({ ...toPassage(row), score: scores.get(row.id) ?? 0 }));
    const hits = passages.map(({ id, documentId, title, score }) => ({ id, documentId, title, score }));
    return { passages, links: [], retrieval: { query, stages: [{ name: "keyword", hits }] }, degraded: [] };
  }

  return {
    search,
    searchChains: search,
    followLinks: (_from, query, options) => search(query, options),
    async termStatistics(terms, scope): Promise<TermStatistics> {
      const view = await documents.index(scope);
      const postings = await view.postings(terms);
      const frequencies = new Map(terms.map((term, index) => [term, postings[index]?.slots.length ?? 0]));
      return { passageCount: view.passageCount, frequencies };
    },
  };
}
