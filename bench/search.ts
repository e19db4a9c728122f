/**
 * Search speed on synthetic passages, and search quality on labelled sets, with no provider.
 * Run `npm run build` first, and this with no arguments for its usage.
 */

import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { parseArgs } from "node:util";
import pg from "pg";
import type { App } from "../src/app.js";
import { mean } from "../src/common/arithmetic.js";
import { seededRandom } from "../src/common/seeded-random.js";
import { createRetriever } from "../src/retrieval/retriever.js";
import { createDocumentStore } from "../src/store/documents/document-store.js";
import { EVERYTHING, evenlySpaced, openCorpus, openWith, type QuestionRow, readQuestions } from "./data.js";
import { latency, rounded, timed } from "./figures.js";
import { ndcg, recall } from "./ranking.js";
import { syntheticCorpus, writeSyntheticCorpus } from "./synthetic-corpus.js";

const USAGE = `usage: npx tsx bench/search.ts speed [PASSAGES…]     default: 10000 100000
       npx tsx bench/search.ts quality DATA [SET…]  a set is a folder in DATA/qa, with -untitled to hide its titles
options: --postgres URL (repeats the run in a throwaway database on that server), --limit QUESTIONS (1000)`;
const SETS = ["2wiki", "hotpotqa", "hotpotqa-untitled", "musique", "squad2", "aws-docs", "scifact"];
const DEPTHS = { search: 50, searchChains: 10 };
const QUESTION_WORDS = 10;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { postgres: { type: "string" }, limit: { type: "string", default: "1000" } },
});

/** Measures the embedded store, then, if asked, the same corpus on PostgreSQL. */
async function onEachStore(embedded: App, measure: (app: App) => Promise<object[]>): Promise<object[]> {
  const [source] = await embedded.documents.sources(EVERYTHING.collection);
  const rows = await measure(embedded).finally(() => embedded.close());
  if (!options.postgres || !source) return rows;

  const server = new pg.Pool({ connectionString: options.postgres });
  const name = `plumbline_bench_${randomUUID().replaceAll("-", "")}`;
  await server.query(`create database ${name}`);
  try {
    const app = await openWith({ PLUMBLINE_DATABASE_URL: new URL(`/${name}`, options.postgres).href }, source.path);
    return [...rows, ...(await measure(app).finally(() => app.close()))];
  } finally {
    await server.query(`drop database ${name} with (force)`).finally(() => server.end());
  }
}

/** Runs of words from different passages, common words included. */
function syntheticQuestions(size: number): string[] {
  const random = seededRandom(7);
  return evenlySpaced([...syntheticCorpus(size)], Number(options.limit)).map(({ text }) => {
    const words = text.split(" ");
    const start = Math.floor(random() * (words.length - QUESTION_WORDS));
    return words.slice(start, start + QUESTION_WORDS).join(" ");
  });
}

/** Starts with nothing cached, and asks no question twice. The first pays for reading the catalog. */
async function speed({ database }: App, method: keyof typeof DEPTHS, questions: string[]): Promise<object> {
  const retriever = createRetriever({ documents: createDocumentStore(database) });
  const delay = monitorEventLoopDelay({ resolution: 1 });
  const searches = [];
  delay.enable();
  for (const question of questions) {
    const { ms } = await timed(() => retriever[method](question, { scope: EVERYTHING, k: DEPTHS[method] }));
    searches.push({ ms });
  }
  delay.disable();
  return {
    store: database.dialect,
    method,
    "first ms": rounded(searches[0]?.ms),
    "p50 ms": latency(searches, 0.5),
    "p95 ms": latency(searches, 0.95),
    "loop delay p99 ms": rounded(delay.percentile(99) / 1e6),
  };
}

async function quality({ database, retriever }: App, questions: QuestionRow[]): Promise<object> {
  const rows: Record<"ndcg" | "onePass" | "chains" | "ms", number>[] = [];
  for (const row of questions) {
    const { result: chains, ms } = await timed(() =>
      retriever.searchChains(row.question, { scope: EVERYTHING, k: DEPTHS.searchChains }),
    );
    const { passages } = await retriever.search(row.question, { scope: EVERYTHING, k: DEPTHS.search });
    rows.push({
      ndcg: ndcg(passages, row, 10),
      onePass: recall(passages, row, 5),
      chains: recall(chains.passages, row, 5),
      ms,
    });
  }
  const column = (name: keyof (typeof rows)[number]): number[] => rows.map((row) => row[name]);
  return {
    store: database.dialect,
    "one pass nDCG@10": rounded(mean(column("ndcg"))),
    "one pass recall@5": rounded(mean(column("onePass"))),
    "chains recall@5": rounded(mean(column("chains"))),
    "chains p50 ms": latency(rows, 0.5),
  };
}

async function speedAt(passages: number, scratch: string): Promise<object[]> {
  const corpus = join(scratch, `${passages}.jsonl`);
  await writeSyntheticCorpus(corpus, passages);
  const questions = syntheticQuestions(passages);
  return onEachStore(await openWith({ PLUMBLINE_DATA_DIR: join(scratch, `${passages}`) }, corpus), async (app) => [
    { passages, ...(await speed(app, "search", questions)) },
    { passages, ...(await speed(app, "searchChains", questions)) },
  ]);
}

async function qualityOn(data: string, set: string, scratch: string): Promise<object[]> {
  const name = set.replace(/-untitled$/, "");
  const questions = evenlySpaced(readQuestions(data, name), Number(options.limit));
  const embedded = await openCorpus(data, name, scratch, name !== set);
  return onEachStore(embedded, async (app) => [{ set, ...(await quality(app, questions)) }]);
}

const [command, ...rest] = positionals;
const [data = "", ...sets] = rest;
if (command !== "speed" && !(command === "quality" && data)) {
  console.error(USAGE);
  process.exit(2);
}
const scratch = await mkdtemp(join(tmpdir(), "plumbline-bench-"));
const results: object[] = [];
try {
  if (command === "speed") {
    for (const size of rest.length > 0 ? rest : [10_000, 100_000])
      results.push(...(await speedAt(Number(size), scratch)));
  } else {
    for (const set of sets.length > 0 ? sets : SETS) results.push(...(await qualityOn(data, set, scratch)));
  }
} finally {
  await rm(scratch, { recursive: true, force: true });
}
console.table(results);
