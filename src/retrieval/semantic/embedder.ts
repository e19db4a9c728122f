import { LRUCache } from "lru-cache";
import { normalised } from "../../common/arithmetic.js";
import { batches } from "../../common/batches.js";
import { ProviderError } from "../../errors.js";
import { cohereEmbeddings } from "../../providers/search/cohere.js";
import { openAiEmbeddings } from "../../providers/search/openai-embeddings.js";
import { hastyTransport, patientTransport, type Transport } from "../../providers/search/transport.js";
import type { EmbedderSettings } from "../../settings/semantic.js";
import type { Embedder } from "../types.js";

export interface SizedEmbedder extends Embedder {
  /** Known before the first request only where the settings choose it. */
  dimension?: number;
}

/** Its vectors have length 1, so that a dot product is a cosine in every store. */
export function createEmbedder(settings: EmbedderSettings, timeoutMs: number): SizedEmbedder {
  const api = settings.provider === "cohere" ? cohereEmbeddings(settings) : openAiEmbeddings(settings);
  const patient = patientTransport(api.provider);
  const hasty = hastyTransport(api.provider, timeoutMs);
  const recentQueries = new LRUCache<string, number[][]>({ max: 500 });
  const { provider, model, dimension, prefixes } = settings;

  async function request(
    transport: Transport,
    ...[texts, purpose, signal]: Parameters<Embedder["embed"]>
  ): Promise<number[][]> {
    const inputs = texts.map((text) => `${prefixes[purpose] ?? ""} ${text}`.trim().toWellFormed());
    const vectors = await api.embed(transport, inputs, purpose, signal);
    const fault = faultIn(vectors, texts.length, dimension);
    if (fault) throw new ProviderError(api.provider, `sent ${fault}`);
    return vectors.map(normalised);
  }

  return {
    // Whatever changes the stored vectors is part of the id, but for the dimension, which is recorded beside it.
    id: `${provider}/${model}${prefixes.document ? ` with the prefix "${prefixes.document}"` : ""}`,
    dimension,

    async embed(texts, purpose, signal): Promise<number[][]> {
      // One query is a question that someone is waiting on.
      const question = purpose === "query" && texts.length === 1 ? texts[0] : undefined;
      if (question !== undefined) {
        const vectors = recentQueries.get(question) ?? (await request(hasty, texts, purpose, signal));
        recentQueries.set(question, vectors);
        return vectors;
      }
      const vectors: number[][] = [];
      for (const batch of batches(texts, api.batchSize))
        vectors.push(...(await request(patient, batch, purpose, signal)));
      return vectors;
    },
  };
}

function faultIn(vectors: number[][], count: number, dimension = vectors[0]?.length): string | undefined {
  if (vectors.length !== count) return `${vectors.length} vectors for ${count} texts`;
  if (vectors.some((vector) => vector.every((value) => value === 0))) return "an empty vector";
  const odd = vectors.find((vector) => vector.length !== dimension);
  return odd && `a vector of ${odd.length} dimensions where ${dimension} were expected`;
}
