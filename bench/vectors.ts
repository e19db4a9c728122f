/**
 * Times dense search inside the SQL store, on synthetic vectors, and compares its hits with an exact search.
 *
 *   npm run build && npx tsx bench/vectors.ts [PASSAGES] [DIMENSIONS]
 *
 * Set PLUMBLINE_DATABASE_URL to an empty database to measure PostgreSQL.
 */

import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dot, normalised } from "../src/common/arithmetic.js";
import { seededRandom } from "../src/common/seeded-random.js";
import { DEFAULT_COLLECTION } from "../src/contract/scope.js";
import { createDenseIndex } from "../src/retrieval/semantic/dense-index.js";
import { homeInStore } from "../src/retrieval/semantic/vector-home.js";
import type { Embedder, SearchOptions } from "../src/retrieval/types.js";
import { readSettings } from "../src/settings/index.js";
import type { SourceChange } from "../src/store/document-types.js";
import { createDocumentStore } from "../src/store/documents/document-store.js";
import { openDatabase } from "../src/store/open.js";
import { latency, rounded, timed } from "./figures.js";

const [passages = 100_000, dimension = 1024] = process.argv.slice(2).map(Number);
const QUERIES = 20;
const TOPICS = 200;
const CHUNKS_PER_DOCUMENT = 10;

function noise(seed: number): number[] {
  const random = seededRandom(seed);
  return Array.from({ length: dimension }, () => random() - 0.5);
}

const topics = Array.from({ length: TOPICS }, (_, topic) => noise(2 * passages + topic));

/** Half topic and half noise. Real embeddings are less even, so recall here is optimistic. */
function vectorOf(n: number): number[] {
  return normalised(noise(n).map((value, place) => value + (topics[n % TOPICS]?.[place] ?? 0)));
}

function change(n: number): SourceChange {
  const chunks = Array.from({ length: CHUNKS_PER_DOCUMENT }, (_, place) => ({
    text: String(n * CHUNKS_PER_DOCUMENT + place),
    headings: [],
    start: 0,
    end: 0,
  }));
  const fields = { title: "", aliases: [], deprecated: false, groups: n % 5 ? [] : ["hr"], metadata: { team: n % 10 } };
  const documents = [{ documentId: `d${n}`, hash: "", chunks, ...fields }];
  return { source: { collection: DEFAULT_COLLECTION, path: `d${n}`, hash: "" }, documents, removed: [] };
}

const folder = await mkdtemp(join(tmpdir(), "plumbline-bench-"));
const { PLUMBLINE_DATABASE_URL } = process.env;
const database = await openDatabase(readSettings({ PLUMBLINE_DATA_DIR: folder, PLUMBLINE_DATABASE_URL }).store);
try {
  const documents = createDocumentStore(database);
  const embedder: Embedder = {
    id: "synthetic",
    embed: async (texts) => texts.map((text) => vectorOf(Number(text) || 0)),
  };
  const dense = createDenseIndex({ database, documents, embedder, home: homeInStore(database) });
  if (!(await documents.isEmpty())) throw new Error("The benchmark needs an empty database.");
  const write = await documents.stage(Array.from({ length: passages / CHUNKS_PER_DOCUMENT }, (_, n) => change(n)));
  await write();
  for (const label of ["first sync", "unchanged sync"]) {
    const { ms } = await timed(() => dense.sync());
    console.log(`${label}: ${rounded(ms / 1000)} s`);
  }

  const queries = Array.from({ length: QUERIES }, (_, n) => passages + n);
  const admin: SearchOptions = { scope: { collection: DEFAULT_COLLECTION, groups: "all" }, k: 50 };
  const visitor = { ...admin, scope: { ...admin.scope, groups: [] } };
  for (const [label, options] of Object.entries({ admin, visitor, filtered: { ...visitor, filter: { team: 3 } } })) {
    const searches = [];
    for (const query of queries) searches.push(await timed(() => dense.search(String(query), options)));
    console.log(`search, ${label}: p50 ${latency(searches, 0.5)} ms`);
  }

  const exact = queries.map((query) => ({ query, vector: vectorOf(query), scores: new Float32Array(passages) }));
  for (let n = 0; n < passages; n++) {
    const vector = vectorOf(n);
    for (const each of exact) each.scores[n] = dot(vector, each.vector);
  }
  let found = 0;
  for (const { query, scores } of exact) {
    const last = scores.sort()[passages - admin.k] ?? 0;
    found += (await dense.search(String(query), admin)).filter(({ score }) => score >= last - 1e-6).length;
  }
  console.log(`recall@${admin.k} against exact search: ${(found / QUERIES / admin.k).toFixed(3)}`);
} finally {
  await database.close();
  await rm(folder, { recursive: true });
}
