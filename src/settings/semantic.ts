import { z } from "zod";
import { choice, httpUrl, text, whole } from "./values.js";

export interface ServiceSettings {
  model: string;
  apiKey?: string;
  baseUrl?: string;
}

export interface EmbedderSettings extends ServiceSettings {
  provider: "cohere" | "openai";
  /** Unset, it is the model's own. */
  dimension?: number;
  /** Some open models want to be told, in the text itself, whether it is a question or a passage. */
  prefixes: { query?: string; document?: string };
}

export interface PineconeSettings {
  apiKey: string;
  index?: string;
  host?: string;
  controllerUrl?: string;
  cloud: string;
  region: string;
}

const variables = z.object({
  PLUMBLINE_EMBEDDER: choice(["cohere", "openai", "none"]),
  PLUMBLINE_EMBEDDING_MODEL: text,
  PLUMBLINE_EMBEDDING_DIMENSION: whole(0, 0, 20_000),
  PLUMBLINE_EMBEDDING_QUERY_PREFIX: text,
  PLUMBLINE_EMBEDDING_DOCUMENT_PREFIX: text,
  PLUMBLINE_RERANKER: choice(["cohere", "none"]),
  PLUMBLINE_RERANK_MODEL: z.string().default("rerank-v4.0-pro"),
  PLUMBLINE_SEARCH_TIMEOUT_MS: whole(4000, 1, 600_000),
  PLUMBLINE_PINECONE_CLOUD: choice(["aws", "gcp", "azure"]),
  PLUMBLINE_PINECONE_REGION: z.string().default("us-east-1"),
  COHERE_API_KEY: text,
  COHERE_BASE_URL: httpUrl,
  OPENAI_API_KEY: text,
  OPENAI_BASE_URL: httpUrl,
  PINECONE_API_KEY: text,
  PINECONE_INDEX: z
    .string()
    .regex(/^[a-z0-9-]{1,45}$/, "use up to 45 lower-case letters, digits and dashes")
    .optional(),
  PINECONE_HOST: text,
  PINECONE_CONTROLLER_HOST: httpUrl,
});
type Variables = z.output<typeof variables>;
type Complain = (variable: keyof Variables, message: string) => void;

/** The services behind dense search and reranking. Each is undefined where it is not used. */
export const semanticSettings = variables.transform((env, context) => {
  const complain: Complain = (variable, message) => context.addIssue({ code: "custom", path: [variable], message });
  const embedder = embedderOf(env, complain);
  return {
    embedder,
    reranker: rerankerOf(env, complain),
    pinecone: pineconeOf(env, Boolean(embedder), complain),
    timeoutMs: env.PLUMBLINE_SEARCH_TIMEOUT_MS,
  };
});

function embedderOf(env: Variables, complain: Complain): EmbedderSettings | undefined {
  const provider = env.PLUMBLINE_EMBEDDER ?? (env.COHERE_API_KEY ? "cohere" : undefined);
  const model = env.PLUMBLINE_EMBEDDING_MODEL;
  if (!provider && model) complain("PLUMBLINE_EMBEDDING_MODEL", "set PLUMBLINE_EMBEDDER to say whose model it is");
  if (!provider || provider === "none") return undefined;
  const need = (what: string): void => complain("PLUMBLINE_EMBEDDER", `${provider} needs ${what}; set it, or use none`);
  const shared = {
    provider,
    dimension: env.PLUMBLINE_EMBEDDING_DIMENSION || undefined,
    prefixes: { query: env.PLUMBLINE_EMBEDDING_QUERY_PREFIX, document: env.PLUMBLINE_EMBEDDING_DOCUMENT_PREFIX },
  };
  if (provider === "cohere") {
    if (!env.COHERE_API_KEY) need("COHERE_API_KEY");
    return { ...shared, model: model ?? "embed-v4.0", apiKey: env.COHERE_API_KEY, baseUrl: env.COHERE_BASE_URL };
  }
  if (!model) need("PLUMBLINE_EMBEDDING_MODEL");
  if (!env.OPENAI_API_KEY && !env.OPENAI_BASE_URL) need("OPENAI_BASE_URL or OPENAI_API_KEY");
  return { ...shared, model: model ?? "", apiKey: env.OPENAI_API_KEY, baseUrl: env.OPENAI_BASE_URL };
}

function rerankerOf(env: Variables, complain: Complain): ServiceSettings | undefined {
  if (env.PLUMBLINE_RERANKER === "cohere" && !env.COHERE_API_KEY) {
    complain("PLUMBLINE_RERANKER", "cohere needs COHERE_API_KEY; set it, or use none");
  }
  if (env.PLUMBLINE_RERANKER === "none" || !env.COHERE_API_KEY) return undefined;
  return { model: env.PLUMBLINE_RERANK_MODEL, apiKey: env.COHERE_API_KEY, baseUrl: env.COHERE_BASE_URL };
}

function pineconeOf(env: Variables, canEmbed: boolean, complain: Complain): PineconeSettings | undefined {
  // A key alone may be meant for some other program, and is no reason to create an index that costs money.
  if ((!env.PINECONE_INDEX && !env.PINECONE_HOST) || env.PLUMBLINE_EMBEDDER === "none") return undefined;
  const chosenBy = env.PINECONE_INDEX ? "PINECONE_INDEX" : "PINECONE_HOST";
  if (!env.PINECONE_API_KEY) complain(chosenBy, "Pinecone needs PINECONE_API_KEY");
  if (!canEmbed) complain(chosenBy, "Pinecone needs an embedder; set COHERE_API_KEY or PLUMBLINE_EMBEDDER");
  return {
    apiKey: env.PINECONE_API_KEY ?? "",
    index: env.PINECONE_INDEX,
    host: env.PINECONE_HOST,
    controllerUrl: env.PINECONE_CONTROLLER_HOST,
    cloud: env.PLUMBLINE_PINECONE_CLOUD ?? "aws",
    region: env.PLUMBLINE_PINECONE_REGION,
  };
}
