import { z } from "zod";
import { cosine, fakeService, type Received, Refused } from "./fake-service.js";

const KEY = "test-pinecone-key";

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const metadataSchema = z
  .record(z.string().regex(/^[^$]/), z.union([scalar, z.array(z.string())]))
  .refine((metadata) => Buffer.byteLength(JSON.stringify(metadata)) <= 40_960, "metadata exceeds 40 kB");
const id = z.string().min(1).max(512);
const values = z.array(z.number()).refine((all) => all.some(Boolean), "a vector needs a value that is not zero");
const recordSchema = z.strictObject({ id, values, metadata: metadataSchema.default({}) });
type StoredRecord = z.infer<typeof recordSchema>;

const namespace = z.string().max(512);
const upsertRequest = z.strictObject({ namespace, vectors: z.array(recordSchema).min(1).max(1000) });
const deleteRequest = z.strictObject({ namespace, ids: z.array(id).min(1).max(1000) });
const createRequest = z.object({
  name: z.string().regex(/^[a-z0-9-]{1,45}$/),
  dimension: z.int().min(1).max(20_000),
  metric: z.enum(["cosine", "dotproduct", "euclidean"]),
  spec: z.object({ serverless: z.object({ cloud: z.enum(["aws", "gcp", "azure"]), region: z.string() }) }),
});

type Test = (metadata: StoredRecord["metadata"]) => boolean;
const choices = z
  .array(z.union([z.string(), z.number()]))
  .min(1)
  .max(10_000);
const operators = z
  .strictObject({
    $eq: scalar,
    $in: choices,
    $nin: choices,
    $gt: z.number(),
    $gte: z.number(),
    $lt: z.number(),
    $lte: z.number(),
  })
  .partial();

/** Throws on a wrong filter even when there is no record to try it on. */
function compile(filter: unknown): Test {
  const tests = Object.entries(z.record(z.string(), z.unknown()).parse(filter)).map(([key, given]): Test => {
    if (key === "$and" || key === "$or") {
      const parts = z.array(z.unknown()).min(1).parse(given).map(compile);
      return (metadata) => parts[key === "$and" ? "every" : "some"]((part) => part(metadata));
    }
    const { $eq, $in, $nin, $gt, $gte, $lt, $lte } = operators.parse(given);
    return ({ [key]: value }) => {
      const holds = (wanted: unknown[]) => [value].flat().some((item) => wanted.includes(item));
      const number = typeof value === "number" ? value : Number.NaN;
      return (
        ($eq === undefined || holds([$eq])) &&
        (!$in || holds($in)) &&
        (!$nin || !holds($nin)) &&
        ($gt === undefined || number > $gt) &&
        ($gte === undefined || number >= $gte) &&
        ($lt === undefined || number < $lt) &&
        ($lte === undefined || number <= $lte)
      );
    };
  });
  return (metadata) => tests.every((test) => test(metadata));
}

const queryRequest = z.strictObject({
  namespace,
  vector: values,
  topK: z.int().min(1).max(10_000),
  filter: z.unknown().default({}).transform(compile),
});

/**
 * Pinecone's controller and one index behind it, with the real service's limits.
 * No write shows until `settle()`, and a new index is not ready until it has been asked after twice.
 */
export async function fakePinecone(existing?: { dimension: number; metric?: string }) {
  let index = existing && { name: "handbook", metric: "cosine", ...existing };
  let pollsUntilReady = 0;
  const namespaces = new Map<string, Map<string, StoredRecord>>();
  const unsettled: (() => void)[] = [];

  function control({ method, path, body }: Received) {
    if (method === "POST") {
      if (index) throw new Refused(409, "the index exists");
      index = createRequest.parse(body);
      pollsUntilReady = 2;
    } else if (path !== `/indexes/${index?.name}`) throw new Refused(404, "no such index");
    else pollsUntilReady--;
    const spec = { serverless: { cloud: "aws", region: "us-east-1" } };
    return { ...index, spec, host: service.url, vector_type: "dense", status: { ready: pollsUntilReady <= 0 } };
  }

  function data({ path, body, bytes }: Received) {
    if (!index || pollsUntilReady > 0) throw new Refused(404, "the index is not ready");
    if (bytes > 2_000_000) throw new Refused(400, "the request exceeds 2 MB");
    const { dimension } = index;
    const check = (vector: number[]) => z.array(z.number()).length(dimension).parse(vector);
    const records = namespaces.get(String(body.namespace));

    if (path === "/describe_index_stats") {
      return { dimension, totalVectorCount: [...namespaces.values()].reduce((sum, { size }) => sum + size, 0) };
    }
    if (path === "/query") {
      const { vector, topK, filter } = queryRequest.parse(body);
      check(vector);
      const matches = [...(records?.values() ?? [])]
        .filter(({ metadata }) => filter(metadata))
        .map((record) => ({ id: record.id, score: cosine(vector, record.values) }));
      return { matches: matches.sort((a, b) => b.score - a.score).slice(0, topK) };
    }
    if (path === "/vectors/upsert") {
      const request = upsertRequest.parse(body);
      for (const record of request.vectors) check(record.values);
      const target = records ?? new Map();
      namespaces.set(request.namespace, target);
      unsettled.push(...request.vectors.map((record) => () => target.set(record.id, record)));
      return { upsertedCount: request.vectors.length };
    }
    if (path !== "/vectors/delete") throw new Refused(404, `no route ${path}`);
    if (!records) throw new Refused(404, "no such namespace");
    unsettled.push(...deleteRequest.parse(body).ids.map((gone) => () => records.delete(gone)));
    return {};
  }

  const service = await fakeService((request): unknown => {
    if (request.headers["api-key"] !== KEY) throw new Refused(401, "invalid api key");
    return request.path.startsWith("/indexes") ? control(request) : data(request);
  });

  function settle() {
    for (const write of unsettled.splice(0)) write();
  }

  return {
    ...service,
    settings: { PINECONE_API_KEY: KEY, PINECONE_INDEX: "handbook", PINECONE_CONTROLLER_HOST: service.url },
    settle,
    /** What a namespace holds once its writes have settled. */
    records(name = "default") {
      settle();
      return [...(namespaces.get(name)?.values() ?? [])];
    },
    deleteIndex() {
      index = undefined;
      namespaces.clear();
    },
  };
}
