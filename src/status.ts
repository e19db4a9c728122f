import { z } from "zod";
import type { App } from "./app.js";
import { VERSION } from "./package-files.js";

export const statusSchema = z.object({
  version: z.string(),
  engine: z.string(),
  judge: z.string(),
  store: z.string(),
  search: z.string(),
});
export type Status = z.infer<typeof statusSchema>;

/** Which parts are in use. */
export function statusOf({ settings, evaluator, database, semantic }: App): Status {
  const { engine } = settings.models;
  const search = [
    "keywords",
    semantic.embedder && `vectors (${semantic.embedder.id})`,
    semantic.reranker && "reranking",
  ];
  return {
    version: VERSION,
    engine: engine ? `${engine.provider}:${engine.model}` : "local",
    judge: evaluator.judge,
    store: database.description,
    search: search.filter(Boolean).join(", "),
  };
}
