import { createHash } from "node:crypto";
import { batches } from "../../common/batches.js";
import type { Space } from "../../store/vectors/space.js";
import type { ChunkText, VectorTable } from "../../store/vectors/vector-table.js";
import type { DenseIndex } from "../types.js";
import type { VectorHome } from "./vector-home.js";

export type SyncOptions = NonNullable<Parameters<DenseIndex["sync"]>[0]>;

export interface SyncParts {
  space: Space;
  table: VectorTable;
  home: VectorHome;
  embed(texts: string[]): Promise<number[][]>;
}

const CHUNKS_PER_STEP = 96;
const STEPS_AT_ONCE = 4;
const REMOVALS_PER_STEP = 1000;

/** Works from what is stored, not from what changed, and saves as it goes: it resumes wherever the last one died. */
export async function syncVectors(parts: SyncParts, { signal, onProgress }: SyncOptions): Promise<void> {
  const { space, table, home } = parts;
  const unpublished = await home.pending(space.id);
  const missing = await table.missing(space.id);
  let done = 0;

  async function inSteps(chunks: number[], step: (chunks: number[]) => Promise<void>): Promise<void> {
    for (const round of batches([...batches(chunks, CHUNKS_PER_STEP)], STEPS_AT_ONCE)) {
      signal?.throwIfAborted();
      onProgress?.(done, unpublished.length + missing.length);
      // Every step settles first, so that what was paid for is saved and nothing still writes after a failure.
      const failed = (await Promise.allSettled(round.map(step))).find((result) => result.status === "rejected");
      if (failed) throw failed.reason;
      done += round.flat().length;
    }
  }

  await inSteps(unpublished, (chunks) => home.publish(space.id, chunks, signal));
  await inSteps(missing, async (chunks) => {
    await embedChunks(parts, chunks);
    await home.publish(space.id, chunks, signal);
  });
  if (done > 0) onProgress?.(done, done);
}

async function embedChunks({ space, table, embed }: SyncParts, chunks: number[]): Promise<void> {
  const rows = (await table.texts(chunks)).map((row) => {
    const input = inputOf(row);
    return { ...row, input, inputHash: createHash("sha256").update(input).digest("base64url").slice(0, 22) };
  });
  const inputs = new Map(rows.map(({ inputHash, input }) => [inputHash, input]));
  const known = await table.byInput(space.id, [...inputs.keys()]);
  const unknown = [...inputs].filter(([hash]) => !known.has(hash));
  const made = await embed(unknown.map(([, input]) => input));
  for (const [place, [hash]] of unknown.entries()) known.set(hash, made[place] ?? []);
  await table.add(
    rows.map(({ collection, chunk, document, inputHash }) => ({
      space: space.id,
      collection,
      chunk,
      document,
      inputHash,
      vector: known.get(inputHash) ?? [],
    })),
  );
}

/** A passage often names its subject only in the title and headings above it. */
function inputOf({ title, section, text }: ChunkText): string {
  const headings = new Set([title, ...section.split(" > ")].filter(Boolean));
  return `${[...headings].join(" > ")}\n\n${text}`.trim() || "(empty)";
}

/** Drops the vectors of deleted chunks and of earlier spaces: from their home first, so that none is forgotten there. */
export async function dropStaleVectors({ space, table, home }: SyncParts, signal?: AbortSignal): Promise<void> {
  for (const { chunks, ...owner } of await table.stale(space.id)) {
    for (const batch of batches(chunks, REMOVALS_PER_STEP)) {
      signal?.throwIfAborted();
      await home.withdraw(owner.space, owner.collection, batch, signal);
      await table.remove(owner.space, owner.collection, batch);
    }
  }
}
