// Counts the judge requests and prompt tokens that one turn costs, at a loopback fake. It says nothing of their quality.
// Usage: build Plumbline, then in this folder: npm ci && npm start
import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import type { Turn } from "../../../src/contract/turn.ts";
import { sentences } from "../../../src/text/sentences.ts";
import { serveFake, type Tally } from "./fake-server.ts";

const ROOT = resolve(import.meta.dirname, "../../..");
const QUESTION = "Which office does the leader of Project Kestrel work from?";
const RETRIEVAL_METRICS = ["faithfulness", "answer_relevancy", "context_precision", "context_relevance"];
const COMPARISONS = {
  "faithfulness alone": ["faithfulness"],
  "the four retrieval metrics": RETRIEVAL_METRICS,
  "every live metric that it has": [...RETRIEVAL_METRICS, "goal_accuracy", "tool_call_accuracy"],
};

process.env.MASTRA_TELEMETRY_DISABLED = "true";
const { autoevalsScorers, mastraScorers } = await import("./peers.ts");
const scratch = await mkdtemp(join(tmpdir(), "plumbline-judges-"));

/** Mastra needs Node 22, which this package brings. Plumbline runs on the Node that npm runs on, which built its SQLite. */
async function plumbline(args: string[], settings: Record<string, string>): Promise<string> {
  const node = process.env.npm_node_execpath ?? process.execPath;
  const options = { cwd: scratch, env: settings };
  return (await promisify(execFile)(node, [join(ROOT, "dist/src/cli/main.js"), ...args], options)).stdout;
}

const handbook = { PLUMBLINE_DATA_DIR: "handbook" };
await plumbline(["ingest", join(ROOT, "examples/handbook")], handbook);
const turn: Turn = JSON.parse(await plumbline(["ask", QUESTION, "--json"], handbook));
const said = sentences(turn.answer.replace(/ ?\[\d+\]/g, "")).map(({ text }) => text);
const fake = await serveFake(said);
const judge = { PLUMBLINE_JUDGE: "openai", PLUMBLINE_JUDGE_MODEL: "judge", OPENAI_BASE_URL: fake.baseUrl };

/** Each run has a store of its own, so that no verdict comes from the cache. A failed score makes `score` exit with 1. */
async function plumblineScores(metrics: string[]): Promise<void> {
  const row = {
    user_input: turn.question,
    response: turn.answer,
    retrieved_contexts: turn.contexts.map(({ text }) => text),
    tool_calls: turn.toolCalls,
  };
  await writeFile(join(scratch, "turn.jsonl"), JSON.stringify(row));
  await plumbline(["score", "turn.jsonl", "--metrics", metrics.join()], {
    ...judge,
    PLUMBLINE_DATA_DIR: `${metrics.length}`,
  });
}

async function plumblineScoresLive(): Promise<number> {
  const { evaluation }: Turn = JSON.parse(await plumbline(["ask", QUESTION, "--json"], { ...handbook, ...judge }));
  const scores = Object.values(evaluation.scores);
  const failure = scores.find(({ status, judge }) => status !== "scored" || judge === "local");
  if (failure) throw new Error(`Plumbline's model judge gave no score: ${failure.reason}`);
  return scores.length;
}

try {
  const peers = { "@mastra/evals": mastraScorers(turn, fake.baseUrl), autoevals: autoevalsScorers(turn, fake.baseUrl) };
  const words = turn.contexts.flatMap(({ text }) => text.split(/\s+/)).length;
  console.log(
    `One turn: ${turn.contexts.length} passages of ${words} words in all, and an answer of ${said.length} sentences.`,
  );
  console.log("Prompt tokens are o200k's, schemas included. `requests` leaves out those for embeddings.");

  for (const [title, wanted] of Object.entries(COMPARISONS)) {
    const table: Record<string, { metrics: number } & Tally> = {};
    let metrics = wanted.length;
    const own = await fake.count(async () => {
      if (wanted.includes("tool_call_accuracy")) metrics = await plumblineScoresLive();
      else await plumblineScores(wanted);
    });
    table.plumbline = { metrics, ...own };
    for (const [name, scorers] of Object.entries(peers)) {
      const offered = wanted.flatMap((metric) => scorers[metric] ?? []);
      const tally = await fake.count(async () => {
        for (const scorer of offered)
          if (!Number.isFinite((await scorer()).score)) throw new Error(`${name} gave no score.`);
      });
      table[name] = { metrics: offered.length, ...tally };
    }
    console.log(`\n${title}`);
    console.table(table);
  }
} finally {
  fake.close();
  await rm(scratch, { recursive: true });
}
