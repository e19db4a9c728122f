import { z } from "zod";
import { LIMITS } from "./chat.js";
import { filterSchema } from "./filter.js";
import { collectionNameSchema, DEFAULT_COLLECTION } from "./scope.js";

export const searchRequestSchema = z.object({
  query: z.string().trim().min(1, "write a query").max(LIMITS.messageChars),
  k: z.int().min(1).max(200).default(10),
  collection: collectionNameSchema.default(DEFAULT_COLLECTION),
  filter: filterSchema.optional(),
});
export type SearchRequest = z.input<typeof searchRequestSchema>;
