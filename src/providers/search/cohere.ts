import type { CohereClientV2 } from "cohere-ai";
import { z } from "zod";
import type { EmbedderSettings, ServiceSettings } from "../../settings/semantic.js";
import type { EmbeddingApi } from "./embedding-api.js";
import type { Transport } from "./transport.js";

export const COHERE = "Cohere";
const MOST_DOCUMENTS = 1000;

const embeddingsSchema = z.object({ embeddings: z.object({ float: z.array(z.array(z.number())) }) });

export function cohereEmbeddings(settings: EmbedderSettings): EmbeddingApi {
  return {
    provider: COHERE,
    batchSize: 96,
    embed: (transport, texts, purpose, signal) =>
      withClient(settings, transport, signal, async (client) => {
        const reply = await client.embed({
          model: settings.model,
          texts,
          inputType: purpose === "query" ? "search_query" : "search_document",
          embeddingTypes: ["float"],
          // The SDK would send an undefined one as null.
          ...(settings.dimension && { outputDimension: settings.dimension }),
          truncate: "END",
        });
        return embeddingsSchema.parse(reply).embeddings.float;
      }),
  };
}

export async function cohereRerank(
  settings: ServiceSettings,
  transport: Transport,
  { query, texts, k, signal }: { query: string; texts: string[]; k: number; signal?: AbortSignal },
): Promise<{ index: number; score: number }[]> {
  // Cohere refuses an empty query or list.
  if (texts.length === 0 || k < 1 || !query.trim()) return [];
  const documents = texts.slice(0, MOST_DOCUMENTS);
  const result = z.object({ index: z.int().min(0).lt(documents.length), relevanceScore: z.number() });
  return withClient(settings, transport, signal, async (client) => {
    const { results } = await client.rerank({
      model: settings.model,
      query,
      documents,
      topN: Math.min(k, documents.length),
    });
    return z
      .array(result)
      .min(1)
      .parse(results)
      .map(({ index, relevanceScore }) => ({ index, score: relevanceScore }));
  });
}

async function withClient<T>(
  { apiKey, baseUrl }: ServiceSettings,
  transport: Transport,
  signal: AbortSignal | undefined,
  work: (client: CohereClientV2) => Promise<T>,
): Promise<T> {
  // Loaded before the transport's clock starts.
  const { CohereClientV2 } = await import("cohere-ai");
  return transport((fetch) => work(new CohereClientV2({ token: apiKey, baseUrl, fetch, maxRetries: 0 })), signal);
}
