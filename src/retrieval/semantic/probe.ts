import { messageOf, ProviderError, UsageError } from "../../errors.js";
import { PINECONE, PineconeIndex } from "../../providers/search/pinecone.js";
import { hastyTransport } from "../../providers/search/transport.js";
import type { PineconeSettings } from "../../settings/semantic.js";
import type { Database } from "../../store/database.js";
import { readSpace } from "../../store/vectors/space.js";
import { createVectorTable } from "../../store/vectors/vector-table.js";
import { assertFits } from "./dense-index.js";
import { createSemanticSearch, type SemanticParts } from "./semantic-search.js";

export interface Probe {
  name: string;
  ok: boolean;
  /** What was found, or what is wrong and how to mend it. */
  detail: string;
}

const QUESTION = "What is a plumb line for?";
const PASSAGES = ["A plumb line shows what is vertical.", "Bread rises in a warm place."];

/** One small real request of each kind to each provider that is set up. It writes nothing, here or there. */
export async function probeSemanticSearch(parts: SemanticParts): Promise<Probe[]> {
  const { embedder, reranker } = await createSemanticSearch(parts);
  const settings = parts.settings.semantic;
  const probes: Probe[] = [];
  async function probe(name: string, check: () => Promise<string>): Promise<void> {
    const outcome = await check().then(
      (detail) => ({ ok: true, detail }),
      (error: unknown) => ({ ok: false, detail: messageOf(error) }),
    );
    probes.push({ name, ...outcome });
  }

  let sample: number[] | undefined;
  if (embedder) {
    await probe("Embeddings", async () => {
      [sample] = await embedder.embed([QUESTION], "query");
      await embedder.embed(PASSAGES, "document");
      return `${embedder.id}, ${sample?.length} dimensions`;
    });
    await probe("Vectors", () => checkVectors(parts.database, embedder.id, sample?.length));
  }
  const { pinecone, timeoutMs } = settings;
  if (pinecone) await probe(PINECONE, () => checkPinecone(pinecone, timeoutMs, sample));
  if (reranker) {
    await probe("Reranking", async () => {
      await reranker.rerank(QUESTION, PASSAGES, 1);
      return `cohere/${settings.reranker?.model}`;
    });
  }
  return probes;
}

async function checkVectors(database: Database, embedder: string, dimension?: number): Promise<string> {
  const space = await readSpace(database.db);
  if (space) assertFits(space, embedder, dimension);
  const { length } = await createVectorTable(database).missing(space?.id ?? "");
  if (length > 0)
    throw new UsageError(`Passages with no vector: ${length}. The next \`plumbline ingest\` embeds them.`);
  return "every passage has one";
}

async function checkPinecone(settings: PineconeSettings, timeoutMs: number, vector?: number[]): Promise<string> {
  const index = new PineconeIndex(settings, hastyTransport(PINECONE, timeoutMs));
  try {
    const count = await index.count(vector?.length);
    const scope = { collection: "default", groups: [] };
    if (vector) await index.query({ space: "probe", vector, scope, filter: { page: { $ne: 0, $gte: 1 } }, k: 1 });
    return `${index.name}, ${count} records`;
  } catch (error) {
    if (settings.host || !(error instanceof ProviderError && error.status === 404)) throw error;
    return `${index.name} does not exist yet; the next \`plumbline ingest\` creates it`;
  }
}
