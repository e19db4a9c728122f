import type { Filter } from "../../src/contract/filter.js";
import type { Scope } from "../../src/contract/scope.js";
import { createSemanticSearch } from "../../src/retrieval/semantic/semantic-search.js";
import { readSettings } from "../../src/settings/index.js";
import { createDocumentStore } from "../../src/store/documents/document-store.js";
import { testDatabase } from "./database.js";
import { ADMIN, putDocuments, type SmallDocument } from "./documents.js";
import { fakeCohere } from "./fake-cohere.js";
import { fakePinecone } from "./fake-pinecone.js";

export const HOMES = ["the SQL store", "Pinecone"] as const;

/** A dense index over an empty store, with the fakes behind it. Its vectors are short, to keep tests quick. */
export async function testDense(home: (typeof HOMES)[number], given: Record<string, string> = {}) {
  const [database, cohere, pinecone] = await Promise.all([testDatabase(), fakeCohere(), fakePinecone()]);
  const documents = createDocumentStore(database);
  const environment = {
    PLUMBLINE_EMBEDDING_DIMENSION: "256",
    PLUMBLINE_SEARCH_TIMEOUT_MS: "50000",
    ...cohere.settings,
    ...(home === "Pinecone" && pinecone.settings),
    ...given,
  };

  /** The same store, as a process with these further settings sees it. */
  async function reopen(changes: Record<string, string> = {}) {
    const parts = { settings: readSettings({ ...environment, ...changes }), database, documents };
    const dense = (await createSemanticSearch(parts)).dense!;
    return {
      parts,
      dense,
      async put(small: SmallDocument[]) {
        await putDocuments(documents, small);
        await dense.sync();
        pinecone.settle();
      },
      /** The hits' titles. A hit that is not in the store at all shows as undefined. */
      async find(
        query: string,
        { scope = ADMIN, filter, k = 10 }: { scope?: Scope; filter?: Filter; k?: number } = {},
      ) {
        const ids = (await dense.search(query, { scope, filter, k })).map(({ id }) => id);
        const passages = await documents.passages({ ...scope, groups: "all" }, ids);
        return ids.map((id) => passages.find((passage) => passage.id === id)?.title);
      },
    };
  }

  return { database, documents, cohere, pinecone, reopen, ...(await reopen()) };
}

export function numbered(count: number, each: (n: number) => Partial<SmallDocument> = () => ({})): SmallDocument[] {
  return Array.from({ length: count }, (_, n) => ({ title: `Note ${n}`, text: `word${n}`, ...each(n) }));
}
