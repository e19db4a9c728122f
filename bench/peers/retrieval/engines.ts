import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { CorpusRow } from "../../data.js";

const K = 30;

/** Document ids, best first. */
export type Search = (query: string) => Promise<string[]>;

/** Indexes a JSONL file. */
type Build = (corpus: string, folder: string) => Promise<Search>;

/** Not the other benchmarks' reader, which would load Plumbline into each peer's process and count it as their memory. */
const rowsOf = (path: string): CorpusRow[] =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

const whole = ({ title, text }: CorpusRow): string => `${title ?? ""}\n${text}`;

async function plumbline(method: "search" | "searchChains"): Promise<Build> {
  const [{ createApp }, { readSettings }] = await Promise.all([
    import("../../../dist/src/app.js"),
    import("../../../dist/src/settings/index.js"),
  ]);
  return async (corpus, folder) => {
    const { ingestor, retriever } = await createApp(readSettings({ PLUMBLINE_DATA_DIR: folder }));
    await ingestor.sync([corpus]);
    return async (query) => {
      const { passages } = await retriever[method](query, { scope: { collection: "default", groups: "all" }, k: K });
      return passages.map(({ documentId }) => documentId);
    };
  };
}

/** Each loads its library first, so that loading is not timed as ingest. */
export const ENGINES: Record<string, () => Promise<Build>> = {
  "Plumbline, with links": () => plumbline("searchChains"),
  "Plumbline, one pass": () => plumbline("search"),

  async LanceDB(): Promise<Build> {
    const { connect, Index } = await import("@lancedb/lancedb");
    return async (corpus, folder) => {
      const rows = rowsOf(corpus).map((row) => ({ id: row.id, text: whole(row) }));
      const table = await (await connect(join(folder, "lance"))).createTable("passages", rows);
      await table.createIndex("text", {
        config: Index.fts({ withPosition: false, stem: true, removeStopWords: true, asciiFolding: true }),
      });
      // Quotation marks would ask for a phrase, which needs positions.
      return async (query) =>
        (await table.search(query.replaceAll('"', " "), "fts").limit(K).toArray()).map(({ id }) => id);
    };
  },

  async MiniSearch(): Promise<Build> {
    const [{ default: MiniSearch }, { STOP_WORDS }] = await Promise.all([
      import("minisearch"),
      import("../../../dist/src/text/stop-words.js"),
    ]);
    return async (corpus) => {
      // Its docs show a boost for titles, and `processTerm` for stop words. It ships no list, so it gets ours.
      const processTerm = (term: string): string | null =>
        STOP_WORDS.has(term.toLowerCase()) ? null : term.toLowerCase();
      const index = new MiniSearch({
        fields: ["title", "text"],
        storeFields: ["text"],
        processTerm,
        searchOptions: { boost: { title: 2 } },
      });
      index.addAll(rowsOf(corpus));
      return async (query) =>
        index
          .search(query)
          .slice(0, K)
          .map(({ id }) => id);
    };
  },

  async "LlamaIndex.TS"(): Promise<Build> {
    // Its ES module build cannot import its own BM25 under Node, and the CommonJS one can.
    const require = createRequire(import.meta.url);
    const { SimpleDocumentStore, TextNode }: typeof import("llamaindex") = require("llamaindex");
    const { Bm25Retriever }: typeof import("@llamaindex/bm25-retriever") = require("@llamaindex/bm25-retriever");
    return async (corpus) => {
      const docStore = new SimpleDocumentStore();
      // It lowers the query's case but not the text's, and makes a regular expression of each word. Both are evened out here.
      await docStore.addDocuments(
        rowsOf(corpus).map((row) => new TextNode({ id_: row.id, text: whole(row).toLowerCase() })),
        true,
      );
      const retriever = new Bm25Retriever({ docStore, topK: K });
      const words = (query: string): string => query.replace(/[^\p{L}\p{N}]+/gu, " ").trim();
      return async (query) => (await retriever.retrieve({ query: words(query) })).map(({ node }) => node.id_);
    };
  },
};
