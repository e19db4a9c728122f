import type { DocumentWriter, SourceChange, StoredDocument } from "../../store/document-types.js";

/** Lets one batch be written while the next is read and analysed. */
export interface WriteBehind {
  /** As they will be once the write in hand is done. */
  owners(documentIds: string[]): Promise<StoredDocument[]>;
  /** Resolves once the write has begun. Rejects, and begins nothing, where the one before it failed. */
  write(changes: SourceChange[]): Promise<void>;
  settled(): Promise<void>;
}

export function writeBehind(store: DocumentWriter, collection: string): WriteBehind {
  let writing = Promise.resolve();
  /** What the write in hand makes of each id that it touches: a document, or nothing. */
  let coming = new Map<string, StoredDocument[]>();

  return {
    async owners(documentIds): Promise<StoredDocument[]> {
      const untouched = documentIds.filter((id) => !coming.has(id));
      return [...documentIds.flatMap((id) => coming.get(id) ?? []), ...(await store.owners(collection, untouched))];
    },

    async write(changes): Promise<void> {
      const begin = await store.stage(changes);
      await writing;
      coming = outcomeOf(changes);
      writing = begin();
      // Whoever waits for it next hears of a failure.
      writing.catch(() => {});
    },

    settled: () => writing,
  };
}

function outcomeOf(changes: SourceChange[]): Map<string, StoredDocument[]> {
  const outcome = new Map<string, StoredDocument[]>(changes.flatMap(({ removed }) => removed.map((id) => [id, []])));
  for (const { source, documents } of changes) {
    for (const { documentId, hash } of documents) outcome.set(documentId, [{ documentId, source: source.path, hash }]);
  }
  return outcome;
}
