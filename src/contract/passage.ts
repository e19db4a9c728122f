import { z } from "zod";

const scalar = z.union([z.string(), z.number(), z.boolean()]);

/** Flat, so that every store, Pinecone included, can filter on it. Dates are ISO 8601 strings. */
export const metadataSchema = z.record(z.string(), z.union([scalar, z.array(z.string())]));
export type Metadata = z.infer<typeof metadataSchema>;

export const passageSchema = z.object({
  id: z.number().describe("The chunk's id, which is never reused"),
  documentId: z.string(),
  title: z.string(),
  text: z.string(),
  score: z.number(),
  section: z.string().optional().describe('The heading path, joined by " > "'),
  page: z.number().optional(),
  url: z.string().optional(),
  date: z.string().optional(),
  deprecated: z.boolean().optional(),
  overview: z.boolean().optional().describe("Set on the chunk that sums up a long document"),
});
export type Passage = z.infer<typeof passageSchema>;

export const retrievalSchema = z.object({
  query: z.string(),
  stages: z.array(
    z.object({
      name: z.string().describe("keyword, dense, fused, reranked or chains"),
      hits: z.array(passageSchema.pick({ id: true, documentId: true, title: true, score: true })),
    }),
  ),
});
/** What each stage of one search ranked. */
export type Retrieval = z.infer<typeof retrievalSchema>;
