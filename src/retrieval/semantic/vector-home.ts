import { createHash } from "node:crypto";
import { groupBy } from "../../common/group-by.js";
import { MOST_MATCHES, PINECONE, PineconeIndex } from "../../providers/search/pinecone.js";
import { hastyTransport, patientTransport } from "../../providers/search/transport.js";
import type { PineconeSettings } from "../../settings/semantic.js";
import type { Database } from "../../store/database.js";
import type { DocumentReader } from "../../store/document-types.js";
import { nearestInStore } from "../../store/vectors/nearest.js";
import { createPublications } from "../../store/vectors/publications.js";
import type { NearestChunks, VectorHit } from "../../store/vectors/types.js";

/** Where vectors are searched. The SQL store always holds them, so a home elsewhere is a copy to keep in step. */
export interface VectorHome {
  nearest: NearestChunks;
  /** Makes it ready for vectors of this size, or says why it cannot take them. */
  prepare(dimension: number, signal?: AbortSignal): Promise<void>;
  /** The chunks whose stored vectors it still lacks. */
  pending(space: string): Promise<number[]>;
  publish(space: string, chunks: number[], signal?: AbortSignal): Promise<void>;
  withdraw(space: string, collection: string, chunks: number[], signal?: AbortSignal): Promise<void>;
}

export function homeInStore(database: Database): VectorHome {
  const nothingToDo = async (): Promise<void> => {};
  return {
    nearest: nearestInStore(database),
    prepare: nothingToDo,
    pending: async () => [],
    publish: nothingToDo,
    withdraw: nothingToDo,
  };
}

export function homeInPinecone(
  settings: PineconeSettings,
  { database, documents, timeoutMs }: { database: Database; documents: DocumentReader; timeoutMs: number },
): VectorHome {
  const forSyncs = new PineconeIndex(settings, patientTransport(PINECONE));
  const forQuestions = new PineconeIndex(settings, hastyTransport(PINECONE, timeoutMs));
  const publications = createPublications(database);
  const remote = createHash("sha256").update(forSyncs.name).digest("hex").slice(0, 8);

  return {
    async nearest(query): Promise<VectorHit[]> {
      const { scope, filter, k } = query;
      // Hits that the SQL store disowns are dropped, and Pinecone is asked for more to take their places.
      for (let topK = Math.min(k, MOST_MATCHES); ; topK = Math.min(4 * topK, MOST_MATCHES)) {
        const hits = await forQuestions.query({ ...query, k: topK });
        const ids = hits.map(({ id }) => id);
        const live = new Set((await documents.passages(scope, ids, filter)).map(({ id }) => id));
        if (live.size >= k || hits.length < topK || topK === MOST_MATCHES) {
          return hits.filter(({ id }) => live.has(id)).slice(0, k);
        }
      }
    },

    async prepare(dimension, signal): Promise<void> {
      await forSyncs.prepare(dimension, signal);
      // An index that was emptied, or deleted and made again, is filled afresh.
      if ((await forSyncs.count(dimension, signal)) === 0) await publications.forget(remote);
    },

    pending: (space) => publications.pending(space, remote),

    async publish(space, chunks, signal): Promise<void> {
      const vectors = await publications.describe(space, chunks);
      for (const [collection, own] of groupBy(vectors, (each) => each.collection)) {
        const ids = own.map(({ chunk }) => chunk);
        await forSyncs.upsert(collection, own, signal);
        await publications.mark(space, collection, ids, remote);
      }
    },

    withdraw: (space, collection, chunks, signal) => forSyncs.remove(collection, space, chunks, signal),
  };
}
