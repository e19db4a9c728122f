import { createHash } from "node:crypto";
import { z } from "zod";
import { cosine, fakeService, Refused } from "./fake-service.js";

const KEY = "test-cohere-key";
const DIMENSIONS: Record<string, number> = {
  "embed-v4.0": 1536,
  "embed-english-v3.0": 1024,
  "embed-english-light-v3.0": 384,
};
/** The little that the fake knows of meaning, so that it can find what keywords cannot. */
const SYNONYMS: Record<string, string> = { automobile: "car", physician: "doctor", vacation: "holiday" };

/** The sum of one fixed, random direction for each word. Its length is not 1. */
export function embedWords(text: string, dimension: number) {
  const vector = new Array<number>(dimension).fill(0);
  for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [text]) {
    const noise = createHash("shake128", { outputLength: dimension })
      .update(SYNONYMS[word] ?? word)
      .digest();
    for (const [place, byte] of noise.entries()) vector[place]! += byte / 127.5 - 1;
  }
  return vector;
}

const embedRequest = z.strictObject({
  model: z.enum(Object.keys(DIMENSIONS)),
  texts: z.array(z.string().min(1)).min(1).max(96),
  input_type: z.enum(["search_document", "search_query", "classification", "clustering"]),
  embedding_types: z.tuple([z.literal("float")]),
  output_dimension: z.literal([256, 512, 1024, 1536]).optional(),
  truncate: z.enum(["NONE", "START", "END"]).optional(),
});

const rerankRequest = z.strictObject({
  model: z.enum(["rerank-v4.0-pro", "rerank-v3.5"]),
  query: z.string().trim().min(1),
  documents: z.array(z.string()).min(1).max(1000),
  top_n: z.int().min(1).optional(),
});

function embed({ model, texts, output_dimension }: z.infer<typeof embedRequest>) {
  if (output_dimension && model !== "embed-v4.0") throw new Refused(400, "this model has one dimension");
  return {
    id: "1",
    embeddings: { float: texts.map((text) => embedWords(text, output_dimension ?? DIMENSIONS[model]!)) },
  };
}

function rerank({ query, documents, top_n }: z.infer<typeof rerankRequest>) {
  const relevance = (text: string) => (1 + cosine(embedWords(query, 512), embedWords(text, 512))) / 2;
  const results = documents.map((text, index) => ({ index, relevance_score: Math.min(1, relevance(text)) }));
  return { results: results.sort((a, b) => b.relevance_score - a.relevance_score).slice(0, top_n) };
}

/** Cohere's embed and rerank routes, with the real service's limits. */
export async function fakeCohere() {
  const service = await fakeService(({ path, headers, body }) => {
    if (headers.authorization !== `Bearer ${KEY}`) throw new Refused(401, "invalid api token");
    if (path === "/v2/embed") return embed(embedRequest.parse(body));
    if (path === "/v2/rerank") return rerank(rerankRequest.parse(body));
    throw new Refused(404, `no route ${path}`);
  });
  return {
    ...service,
    settings: { COHERE_API_KEY: KEY, COHERE_BASE_URL: service.url },
    /** The passages embedded so far, without the sample that finds the dimension. */
    embedded: () =>
      service
        .sent("/embed")
        .flatMap((body) => (body.input_type === "search_document" ? (body.texts as string[]) : []))
        .filter((text) => text !== "Plumbline"),
  };
}
