import type { Transport } from "./transport.js";

/** One provider's way of turning texts into vectors. */
export interface EmbeddingApi {
  provider: string;
  /** The most texts that one request may carry. */
  batchSize: number;
  embed(
    transport: Transport,
    texts: string[],
    purpose: "document" | "query",
    signal?: AbortSignal,
  ): Promise<number[][]>;
}
