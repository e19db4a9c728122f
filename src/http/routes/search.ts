import { z } from "zod";
import type { App } from "../../app.js";
import { passageSchema, retrievalSchema } from "../../contract/passage.js";
import { searchRequestSchema } from "../../contract/search.js";
import { type Route, route } from "../route.js";

export function searchRoutes({ retriever }: App): Route[] {
  return [
    route({
      method: "post",
      path: "/api/search",
      access: "admin",
      summary: "One retrieval pass",
      body: searchRequestSchema,
      response: z.object({
        hits: z.array(passageSchema),
        stages: retrievalSchema.shape.stages,
        degraded: z.array(z.string()),
      }),
      async handle({ body: { query, k, collection, filter }, signal }): Promise<unknown> {
        const { passages, retrieval, degraded } = await retriever.search(query, {
          scope: { collection, groups: "all" },
          k,
          filter,
          signal,
        });
        return { hits: passages, stages: retrieval.stages, degraded };
      },
    }),
  ];
}
