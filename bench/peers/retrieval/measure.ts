// One engine on one corpus, in a process of its own so that its memory is its own. The questions come on standard input.
import { text } from "node:stream/consumers";
import { ENGINES, type Search } from "./engines.js";

/** An engine that takes seconds a query gets through only some of the questions. */
const MOST_MS = 30_000;

/** The first are asked straight after ingest, and warm the compiler and the caches for the later ones. */
export type Rounds<T> = Record<"first" | "later", T[]>;

interface Timed {
  ids: string[];
  ms: number;
}

export interface Measurement extends Rounds<Timed> {
  ingestSeconds: number;
  peakMegabytes: number;
}

async function askAll(search: Search, questions: string[]): Promise<Timed[]> {
  const results = [];
  const deadline = performance.now() + MOST_MS;
  for (const question of questions) {
    const asked = performance.now();
    if (asked > deadline) break;
    results.push({ ids: await search(question), ms: performance.now() - asked });
  }
  return results;
}

const [engine = "", corpus = "", folder = ""] = process.argv.slice(2);
const { first, later }: Rounds<string> = JSON.parse(await text(process.stdin));
const build = await ENGINES[engine]?.();
if (!build) throw new Error(`There is no engine "${engine}".`);

const started = performance.now();
const search = await build(corpus, folder);
const measurement: Measurement = {
  ingestSeconds: (performance.now() - started) / 1000,
  // No question is asked twice, so no cache holds an answer.
  first: await askAll(search, first),
  later: await askAll(search, later),
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
process.stdout.write(JSON.stringify(measurement));
