import pLimit from "p-limit";
import { UsageError } from "../../errors.js";
import type { Database } from "../../store/database.js";
import type { DocumentReader } from "../../store/document-types.js";
import { claimSpace, markFilled, newSpace, readSpace, replaceSpace, type Space } from "../../store/vectors/space.js";
import type { VectorHit } from "../../store/vectors/types.js";
import { createVectorTable } from "../../store/vectors/vector-table.js";
import type { DenseIndex, Embedder } from "../types.js";
import type { SizedEmbedder } from "./embedder.js";
import { dropStaleVectors, type SyncOptions, syncVectors } from "./sync-vectors.js";
import type { VectorHome } from "./vector-home.js";

export interface RebuildableIndex extends DenseIndex {
  /** Embeds every chunk afresh with the present embedder. An unfinished rebuild is resumed. */
  rebuild(options?: SyncOptions): Promise<Space>;
}

interface Parts {
  database: Database;
  documents: DocumentReader;
  embedder: SizedEmbedder;
  home: VectorHome;
}

/** Vectors of two embedders cannot be compared, and comparing them gives no error, only nonsense. */
export function assertFits(space: Space, embedder: string, dimension?: number): void {
  if (space.embedder === embedder && (dimension ?? space.dimension) === space.dimension) return;
  throw new UsageError(
    `The stored vectors were made by ${space.embedder} (${space.dimension} dimensions), but the embedder is now ` +
      `${embedder}${dimension ? ` (${dimension} dimensions)` : ""}. Run \`plumbline reembed\`, or restore the settings.`,
  );
}

export function createDenseIndex({ database, documents, embedder, home }: Parts): RebuildableIndex {
  const { db } = database;
  const table = createVectorTable(database);
  const oneAtATime = pLimit(1);

  async function embedIn(space: Space, ...request: Parameters<Embedder["embed"]>): Promise<number[][]> {
    const vectors = await embedder.embed(...request);
    assertFits(space, embedder.id, vectors[0]?.length);
    return vectors;
  }

  /** Only a real request tells a model's dimension. Nothing is recorded until the embedder and the home both work. */
  async function proposeSpace(signal?: AbortSignal): Promise<Space> {
    const [sample = []] = await embedder.embed(["Plumbline"], "document", signal);
    await home.prepare(sample.length, signal);
    return newSpace(embedder.id, sample.length);
  }

  async function fill(space: Space, options: SyncOptions): Promise<void> {
    const { signal } = options;
    const embed = (texts: string[]): Promise<number[][]> => embedIn(space, texts, "document", signal);
    await syncVectors({ space, table, home, embed }, options);
    // If another process began a new space meanwhile, its vectors would look stale from this one.
    if ((await readSpace(db))?.id !== space.id) return;
    await dropStaleVectors({ space, table, home, embed }, signal);
    if (!space.filled) await markFilled(db, space);
  }

  return {
    async search(query, { scope, filter, k, signal }): Promise<VectorHit[]> {
      const space = await readSpace(db);
      if (!space && !(await documents.isEmpty())) {
        throw new UsageError("The documents have no vectors yet. Run `plumbline reembed`.");
      }
      if (!space || !query.trim() || k < 1) return [];
      assertFits(space, embedder.id);
      const [vector = []] = await embedIn(space, [query], "query", signal);
      return home.nearest({ space: space.id, vector, scope, filter, k, signal });
    },

    sync: (options = {}) =>
      oneAtATime(async () => {
        const recorded = await readSpace(db);
        if (!recorded && (await documents.isEmpty())) return;
        const space = recorded ?? (await claimSpace(db, await proposeSpace(options.signal)));
        assertFits(space, embedder.id, embedder.dimension);
        if (recorded) await home.prepare(space.dimension, options.signal);
        await fill(space, options);
      }),

    rebuild: (options = {}) =>
      oneAtATime(async () => {
        const proposed = await proposeSpace(options.signal);
        const last = await readSpace(db);
        const resumable = last?.embedder === proposed.embedder && last.dimension === proposed.dimension && !last.filled;
        const space = resumable ? last : proposed;
        await replaceSpace(db, space);
        await fill(space, options);
        return space;
      }),

    async vectors(collection, ids): Promise<Map<number, number[]>> {
      const space = await readSpace(db);
      // Callers compare these with what the present embedder makes.
      return space?.embedder === embedder.id ? table.byChunk(space.id, collection, ids) : new Map();
    },
  };
}
