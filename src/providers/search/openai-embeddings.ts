import { z } from "zod";
import type { EmbedderSettings } from "../../settings/semantic.js";
import type { EmbeddingApi } from "./embedding-api.js";

const replySchema = z.object({
  data: z.array(z.object({ index: z.number().default(0), embedding: z.array(z.number()) })),
});

/** OpenAI's embeddings route, which Ollama, vLLM and most other model servers also speak. */
export function openAiEmbeddings({ model, dimension, apiKey, baseUrl }: EmbedderSettings): EmbeddingApi {
  const url = `${(baseUrl ?? "https://api.openai.com/v1").replace(/\/$/, "")}/embeddings`;
  const headers = { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) };
  return {
    provider: "Embedding server",
    // Small, since the server may be a laptop.
    batchSize: 32,
    embed: (transport, input, _purpose, signal) =>
      transport(async (send) => {
        const body = JSON.stringify({ model, input, dimensions: dimension, encoding_format: "float" });
        const { data } = replySchema.parse(await (await send(url, { method: "POST", headers, body })).json());
        return data.sort((a, b) => a.index - b.index).map(({ embedding }) => embedding);
      }, signal),
  };
}
