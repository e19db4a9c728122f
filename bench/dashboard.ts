/**
 * Times the dashboard's queries over synthetic traffic, which goes on arriving between the timings.
 *
 *   npm run build && npx tsx bench/dashboard.ts [--turns 100000] [--days 30] [--database-url EMPTY_DATABASE]
 */
import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { sql } from "kysely";
import { seededRandom } from "../src/common/seeded-random.js";
import { DAY_MS } from "../src/common/units.js";
import { trafficQuerySchema, turnQuerySchema } from "../src/contract/monitor.js";
import { quantile } from "../src/eval/statistics.js";
import { createLog } from "../src/log.js";
import { createMonitor } from "../src/monitor/monitor.js";
import { readSettings } from "../src/settings/index.js";
import { openDatabase } from "../src/store/open.js";
import type { TurnRow } from "../src/store/schema/turns.js";

const TARGET_MS = 300;
const REPEATS = 10;
const BATCH = 400;
const DOCUMENTS = 2000;
const METRICS = [
  "faithfulness",
  "goal_accuracy",
  "tool_call_accuracy",
  "answer_relevancy",
  "context_precision",
  "context_relevance",
  "context_utilization",
  "citation_accuracy",
];

const { values: args } = parseArgs({
  options: {
    turns: { type: "string", default: "100000" },
    days: { type: "string", default: "30" },
    "database-url": { type: "string" },
  },
});
const [turnCount, spanMs] = [Number(args.turns), Number(args.days) * DAY_MS];
const folder = await mkdtemp(join(tmpdir(), "plumbline-bench-"));
const settings = readSettings({ PLUMBLINE_DATA_DIR: folder, PLUMBLINE_DATABASE_URL: args["database-url"] });
const database = await openDatabase(settings.store);
const { db } = database;
const monitor = createMonitor({
  settings,
  database,
  log: createLog("warn"),
  semantic: {},
  evaluator: { thresholds: {} },
});

const random = seededRandom(1);
const below = (limit: number): number => Math.floor(random() * limit);

function madeUpTurn(time: number): TurnRow {
  const abstained = random() < 0.1;
  const duration = 500 * Math.exp(3 * random());
  return {
    id: randomUUID(),
    conversation_id: "bench",
    created_at: time,
    updated_at: time,
    collection: random() < 0.7 ? "default" : "support",
    question: `How do I set up item${below(500)} for team${below(200)} in region${below(50)}?`,
    standalone_question: null,
    outcome: abstained ? "abstained" : "answered",
    engine: "anthropic",
    model: random() < 0.8 ? "large-model" : "small-model",
    prompt_version: "answer@1 check@1 plan@1 research@1",
    retry_of: null,
    duration_ms: duration,
    first_token_ms: duration * random(),
    context_count: 5,
    degraded: 0,
    input_tokens: below(9000),
    output_tokens: below(600),
    cache_read_tokens: 0,
    cache_write_tokens: 0,
    evaluated_at: time,
    worst_score: random(),
    cause: abstained ? "not_in_documents" : null,
    rating: random() < 0.1 ? "up" : null,
    rating_reason: null,
    label_faithful: random() < 0.002 ? 1 : null,
  };
}

async function addTurns(times: number[]): Promise<void> {
  const turns = times.map(madeUpTurn);
  const scores = turns.flatMap(({ id, created_at }) => {
    const judge = random() < 0.3 ? "anthropic:large-model" : "local";
    const shared = { turn_id: id, judge, status: "scored", passed: 1, created_at, scored_at: created_at } as const;
    return METRICS.map((metric) => ({ ...shared, metric, value: random() }));
  });
  const citations = turns.map(({ id, collection }) => ({
    turn_id: id,
    collection,
    document_id: `${below(DOCUMENTS)}.md`,
    cited: 1,
  }));
  await db.transaction().execute(async (transaction) => {
    await transaction.insertInto("turns").values(turns).execute();
    await transaction.insertInto("scores").values(scores).execute();
    await transaction.insertInto("turn_documents").values(citations).execute();
  });
}

async function fill(): Promise<void> {
  const start = Date.now() - spanMs;
  await db.insertInto("conversations").values({ id: "bench", owner: "bench", created_at: start }).execute();
  const blank = {
    source: "",
    title: "",
    folded_name: "",
    aliases: "[]",
    access_groups: "[]",
    metadata: "{}",
    hash: "",
  };
  const document = { ...blank, collection: "default", deprecated: 0, chunk_count: 0, updated_at: start };
  await db
    .insertInto("documents")
    .values(Array.from({ length: DOCUMENTS }, (_, id) => ({ ...document, id, document_id: `${id}.md` })))
    .execute();
  for (let done = 0; done < turnCount; done += BATCH) {
    const length = Math.min(BATCH, turnCount - done);
    await addTurns(Array.from({ length }, (_, n) => start + Math.floor(((done + n) / turnCount) * spanMs)));
  }
  // What autovacuum would have done by now.
  if (database.dialect === "postgres") await sql`vacuum analyze`.execute(db);
}

/** Prints a row of the table, and returns the slowest time. */
async function time(name: string, query: () => Promise<unknown>, repeats = REPEATS): Promise<number> {
  const times: number[] = [];
  let cpuMs = 0;
  for (let repeat = 0; repeat < repeats; repeat++) {
    // New turns, and one at some time in the past, so that no timing finds everything already counted.
    await addTurns([Date.now() - below(spanMs), ...Array.from({ length: 10 }, () => Date.now())]);
    const [began, cpuBefore] = [performance.now(), process.cpuUsage()];
    JSON.stringify(await query());
    times.push(performance.now() - began);
    const { user, system } = process.cpuUsage(cpuBefore);
    cpuMs += (user + system) / 1000;
  }
  const slowest = Math.max(...times);
  console.log(
    `| ${name} | ${quantile(times, 0.5)?.toFixed(0)} | ${slowest.toFixed(0)} | ${(cpuMs / repeats).toFixed(0)} |`,
  );
  return slowest;
}

try {
  await fill();
  console.log(`${turnCount} turns with ${METRICS.length} scores each over ${args.days} days, on ${database.dialect}\n`);
  console.log("| Query | Median ms | Slowest ms | Mean CPU ms in this process |\n|---|---|---|---|");
  const everything = trafficQuerySchema.parse({ range: "all" });
  await time("Counting the whole store into an empty cache", () => monitor.overview(everything), 1);

  const overviews: number[] = [];
  for (const given of [
    { range: "1h" },
    { range: "24h" },
    { range: "7d" },
    { range: "all" },
    { range: "all", model: "large-model" },
  ]) {
    const query = trafficQuerySchema.parse(given);
    const page = (): Promise<unknown> =>
      Promise.all([monitor.overview(query), monitor.facets(), monitor.agreement(query)]);
    overviews.push(await time(`Overview page: ${Object.values(given).join(", ")}`, page));
  }
  await time("Turns: all, worst first", () => monitor.turns(turnQuerySchema.parse({ sort: "worst" })));
  await time("Turns: all, searched", () => monitor.turns(turnQuerySchema.parse({ q: "item42 region7" })));
  await time("Gaps: 7d", () => monitor.gaps(trafficQuerySchema.parse({})));
  await time("Gaps: all", () => monitor.gaps(everything));
  console.log(`\nSlowest overview: ${Math.max(...overviews).toFixed(0)} ms (target: under ${TARGET_MS})`);
} finally {
  await monitor.close();
  await database.close();
  await rm(folder, { recursive: true });
}
