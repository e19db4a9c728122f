import { z } from "zod";
import type { App } from "../../app.js";
import { metadataSchema, passageSchema } from "../../contract/passage.js";
import { collectionNameSchema, DEFAULT_COLLECTION, type Scope } from "../../contract/scope.js";
import { NotFoundError, UsageError } from "../../errors.js";
import { ingestReportSchema } from "../../ingest/report.js";
import { type Route, route } from "../route.js";

const inCollection = z.object({ collection: collectionNameSchema.default(DEFAULT_COLLECTION) });

const listQuery = inCollection.extend({
  match: z.string().max(200).optional().describe("Part of a title or id"),
  limit: z.coerce.number().int().min(1).max(500).default(50),
  offset: z.coerce.number().int().min(0).default(0),
});

// Strict, because a misspelt `groups` would publish the file.
const uploadQuery = z.strictObject({
  ...inCollection.shape,
  name: z.string().min(1).max(255).describe("The file's name, whose extension says its format"),
  groups: z.string().max(2000).optional().describe("Access groups, with commas between. Empty lifts earlier ones."),
});

const summarySchema = z.object({
  documentId: z.string(),
  collection: z.string(),
  title: z.string(),
  source: z.string(),
  url: z.string().optional(),
  date: z.string().optional(),
  deprecated: z.boolean(),
  groups: z.array(z.string()),
  metadata: metadataSchema,
  chunkCount: z.number(),
  updatedAt: z.number(),
});

const everythingIn = (collection: string): Scope => ({ collection, groups: "all" });

export function documentRoutes({ documents, ingestor, settings }: App): Route[] {
  return [
    route({
      method: "get",
      path: "/api/collections",
      access: "admin",
      summary: "List the collections",
      response: z.object({
        collections: z.array(z.object({ name: z.string(), documentCount: z.number(), chunkCount: z.number() })),
      }),
      handle: async () => ({ collections: await documents.collections() }),
    }),
    route({
      method: "get",
      path: "/api/documents",
      access: "admin",
      summary: "List a collection's documents",
      query: listQuery,
      response: z.object({ documents: z.array(summarySchema), total: z.number() }),
      handle: ({ query: { collection, ...query } }) => documents.list(everythingIn(collection), query),
    }),
    route({
      method: "post",
      path: "/api/documents",
      access: "admin",
      summary: "Upload a file, as the request's body",
      query: uploadQuery,
      uploadLimit: settings.ingest.maxFileBytes,
      response: ingestReportSchema,
      async handle({ query: { name, collection, groups }, request }) {
        if (request.is("multipart")) throw new UsageError("Send the file itself as the body, not a form.");
        const bytes: unknown = request.body;
        if (!Buffer.isBuffer(bytes) || bytes.length === 0) throw new UsageError("The body is empty: send the file.");
        const options = { collection, groups: groups === "" ? [] : groups?.split(",") };
        const report = await ingestor.upload({ name, bytes }, options);
        const [problem] = [...report.failed, ...report.skipped];
        if (problem && report.added + report.updated + report.unchanged + report.removed === 0) {
          throw new UsageError(`Cannot read "${name}": ${problem.reason}.`);
        }
        return report;
      },
    }),
    route({
      method: "get",
      path: "/api/documents/:id",
      access: "admin",
      summary: "Inspect a document and its chunks",
      query: inCollection,
      response: summarySchema.extend({ chunks: z.array(passageSchema.extend({ start: z.number(), end: z.number() })) }),
      async handle({ query: { collection }, param }) {
        const [scope, id] = [everythingIn(collection), param("id")];
        const document = await documents.get(scope, id);
        if (!document) throw new NotFoundError(`There is no document "${id}" in the collection "${collection}".`);
        return { ...document, chunks: await documents.chunks(scope, id) };
      },
    }),
    route({
      method: "delete",
      path: "/api/documents/:id",
      access: "admin",
      summary: "Delete a document",
      query: inCollection,
      handle: async ({ query, param }) => void (await ingestor.remove(param("id"), query)),
    }),
  ];
}
