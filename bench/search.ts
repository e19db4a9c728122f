// Search speed on synthetic passages, and search quality on labelled sets.
import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { parseArgs } from "node:util";
import pg from "pg";
import { mean, quantile } from "../src/eval/statistics.js";
import { createRetriever } from "../src/retrieval/retriever.js";
import { createDocumentStore } from "../src/store/documents/document-store.js";
import { ingestInto, labelOf, ndcg, openSet, recall, SCOPE, type SetChoice } from "./search-sets.js";
import { seeded, syntheticCorpus, writeSyntheticCorpus } from "./synthetic-corpus.js";

const USAGE = `usage: tsx bench/search.ts speed [PASSAGES…]          default: 10000 100000
       tsx bench/search.ts quality QA_FOLDER [SET…]   a set is a folder's name, or NAME-untitled
options: --postgres URL (also runs in a throwaway database on that server), --limit QUESTIONS`;
const SETS = ["2wiki", "hotpotqa", "hotpotqa-untitled", "musique", "squad2", "aws-docs", "scifact"];
const QUESTION_WORDS = 10;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { postgres: { type: "string" }, limit: { type: "string" } },
});
const rounded = (value: number | undefined, digits: number): number => Number(value?.toFixed(digits));

/** Runs the work against an empty store of each kind asked for. */
async function onEachStore(
  work: (scratch: string, environment: Record<string, string>) => Promise<object[]>,
): Promise<object[]> {
  const scratch = await mkdtemp(join(tmpdir(), "plumbline-bench-"));
  const server = options.postgres && new pg.Pool({ connectionString: options.postgres });
  const name = `plumbline_bench_${randomUUID().replaceAll("-", "")}`;
  try {
    const rows = await work(scratch, { PLUMBLINE_DATA_DIR: join(scratch, "store") });
    if (!server) return rows;
    await server.query(`create database ${name}`);
    const PLUMBLINE_DATABASE_URL = new URL(`/${name}`, options.postgres).href;
    return [...rows, ...(await work(scratch, { PLUMBLINE_DATABASE_URL }))];
  } finally {
    await rm(scratch, { recursive: true, force: true });
    if (server) await server.query(`drop database if exists ${name} with (force)`).finally(() => server.end());
  }
}

/** A run of words from a passage, common ones included. No question is asked twice. */
function questionsOn(size: number, count: number): string[] {
  const random = seeded(7);
  const questions: string[] = [];
  let index = 0;
  for (const { text } of syntheticCorpus(size)) {
    if (index++ % Math.ceil(size / count) > 0) continue;
    const words = text.split(" ");
    const start = Math.floor(random() * (words.length - QUESTION_WORDS));
    questions.push(words.slice(start, start + QUESTION_WORDS).join(" "));
  }
  return questions;
}

function speed(size: number): Promise<object[]> {
  const questions = questionsOn(size, Number(options.limit ?? 500));
  return onEachStore(async (scratch, environment) => {
    await writeSyntheticCorpus(join(scratch, "corpus.jsonl"), size);
    const { database } = await ingestInto(environment, join(scratch, "corpus.jsonl"));
    const rows = [];
    for (const [method, k] of [
      ["search", 50],
      ["searchChains", 10],
    ] as const) {
      // Each method starts with nothing cached, and the first question pays for reading the catalog.
      const retriever = createRetriever({ documents: createDocumentStore(database) });
      const delay = monitorEventLoopDelay({ resolution: 1 });
      const times: number[] = [];
      delay.enable();
      for (const question of questions) {
        const started = performance.now();
        await retriever[method](question, { scope: SCOPE, k });
        times.push(performance.now() - started);
      }
      delay.disable();
      rows.push({
        store: database.dialect,
        passages: size,
        method,
        firstMs: rounded(times[0], 1),
        p50Ms: rounded(quantile(times, 0.5), 1),
        p95Ms: rounded(quantile(times, 0.95), 1),
        loopDelayP99Ms: rounded(delay.percentile(99) / 1e6, 1),
      });
    }
    await database.close();
    return rows;
  });
}

function quality(data: string, label: string): Promise<object[]> {
  const name = label.replace(/-untitled$/, "");
  const choice: SetChoice = { name, untitled: name !== label, limit: Number(options.limit ?? 1000) };
  return onEachStore(async (scratch, environment) => {
    const { database, documents, questions } = await openSet(data, scratch, choice, environment);
    const retriever = createRetriever({ documents });
    const rows = [];
    for (const asked of questions) {
      const started = performance.now();
      const chains = await retriever.searchChains(asked.question, { scope: SCOPE, k: 10 });
      const ms = performance.now() - started;
      const { passages } = await retriever.search(asked.question, { scope: SCOPE, k: 30 });
      rows.push({
        ndcg: ndcg(passages, asked, 10),
        one: recall(passages, asked, 5),
        chains: recall(chains.passages, asked, 5),
        ms,
      });
    }
    await database.close();
    return [
      {
        store: database.dialect,
        set: labelOf(choice),
        onePassNdcg10: rounded(mean(rows.map((row) => row.ndcg)), 3),
        onePassRecall5: rounded(mean(rows.map((row) => row.one)), 3),
        chainsRecall5: rounded(mean(rows.map((row) => row.chains)), 3),
        chainsP50Ms: rounded(
          quantile(
            rows.map((row) => row.ms),
            0.5,
          ),
          1,
        ),
      },
    ];
  });
}

const [command, ...rest] = positionals;
const [data, ...sets] = rest;
const results: object[] = [];
if (command === "speed") {
  for (const size of rest.length > 0 ? rest.map(Number) : [10_000, 100_000]) results.push(...(await speed(size)));
} else if (command === "quality" && data) {
  for (const label of sets.length > 0 ? sets : SETS) results.push(...(await quality(data, label)));
} else {
  console.error(USAGE);
  process.exit(2);
}
console.table(results);
