// Whole local turns over the public question sets, in process.
// usage: npx tsx bench/qa.ts DATA [--only NAME]… [--limit N] [--ablation] [--stores FOLDER] [--turns FILE]

import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { App } from "../src/app.js";
import { OPERATOR } from "../src/chat/caller.js";
import { type AnsweredTurn, type Chat, createChat } from "../src/chat/chat.js";
import { mean } from "../src/common/arithmetic.js";
import { estimateGoal } from "../src/eval/judges/local/goal.js";
import { auroc } from "../src/eval/statistics.js";
import { createAgent } from "../src/graph/agent.js";
import { createLocalReasoner } from "../src/graph/local/local-reasoner.js";
import type { Reasoner } from "../src/graph/reasoner.js";
import {
  evenlySpaced,
  hasSpanAnswer,
  holdsAnswer,
  openCorpus,
  type QuestionRow,
  readQuestions,
  wordsOf,
} from "./data.js";
import { latency, timed } from "./figures.js";
import { recall } from "./ranking.js";

interface Run {
  corpus: string;
  /** Another set's questions, which this corpus cannot answer. */
  foreign?: string;
  untitled?: boolean;
  onRequest?: boolean;
}

const RUNS: Record<string, Run> = {
  "2wiki": { corpus: "2wiki" },
  "2wiki-tune": { corpus: "2wiki-tune", onRequest: true },
  hotpotqa: { corpus: "hotpotqa" },
  musique: { corpus: "musique" },
  "hotpotqa-untitled": { corpus: "hotpotqa", untitled: true },
  squad2: { corpus: "squad2" },
  "aws-docs": { corpus: "aws-docs" },
  "mtrag-un": { corpus: "mtrag-un" },
  "squad2-on-aws-docs": { corpus: "aws-docs", foreign: "squad2" },
  "hotpotqa-on-squad2": { corpus: "squad2", foreign: "hotpotqa" },
};

const VARIANTS = ["one pass", "with decomposition", "with links"] as const;
type Result = { row: QuestionRow; turn: AnsweredTurn; ms: number };

function chatFor(app: App, variant: (typeof VARIANTS)[number]): Chat {
  if (variant === "with links") return app.chat;
  const retriever = { ...app.retriever, searchChains: app.retriever.search };
  const whole = createLocalReasoner(app);
  const onePass: Reasoner = {
    ...whole,
    plan: async (conversation, config) => ({
      ...(await whole.plan(conversation, config)),
      calls: [{ id: "only", name: "search", args: { query: conversation.message } }],
    }),
    check: async (research, config) => ({
      ...(await whole.check(research, config)),
      ranking: [],
      worthContinuing: false,
    }),
  };
  const agent = createAgent({ ...app, retriever, reasoner: variant === "one pass" ? onePass : whole });
  return createChat({ ...app, agent: async () => agent });
}

async function ask(chat: Chat, rows: QuestionRow[]): Promise<Result[]> {
  const results: Result[] = [];
  for (const row of rows) {
    const request = { message: row.question, history: row.history };
    const { result: turn, ms } = await timed(() => chat.ask(request, { caller: OPERATOR }));
    results.push({ row, turn, ms });
  }
  return results;
}

function figures(results: Result[], run: Run): Record<string, number | undefined> {
  const answered = ({ turn }: Result): boolean => turn.outcome !== "abstained";
  const abstained = mean(results.map((result) => Number(!answered(result))));
  if (run.foreign) return { n: results.length, abstained };

  const right = (result: Result): boolean => answered(result) && holdsAnswer(result.turn.answer, result.row);
  const spans = results.filter(({ row }) => hasSpanAnswer(row));
  return {
    n: results.length,
    recall5: mean(results.map(({ row, turn }) => recall(turn.contexts, row, 5))),
    holdsAnswer: mean(spans.map((result) => Number(right(result)))),
    answerWords: mean(results.filter(answered).map(({ turn }) => wordsOf(turn.answer).length)),
    abstained,
    goalAuroc: auroc(
      spans.filter(answered).map((result) => ({ positive: right(result), score: estimateGoal(result.turn).value })),
    ),
    searches: mean(results.map(({ turn }) => turn.toolCalls.length)),
    p50ms: latency(results, 0.5),
  };
}

const {
  values: options,
  positionals: [data],
} = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", multiple: true },
    limit: { type: "string", default: "1000" },
    ablation: { type: "boolean" },
    stores: { type: "string" },
    turns: { type: "string" },
  },
});
const chosen = options.only ?? Object.keys(RUNS).filter((name) => !RUNS[name]?.onRequest);
if (!data || chosen.some((name) => !RUNS[name])) {
  console.error(`Give the data folder, and for --only one of: ${Object.keys(RUNS).join(", ")}.`);
  process.exit(2);
}

const stores = options.stores ?? mkdtempSync(join(tmpdir(), "plumbline-qa-"));
try {
  for (const name of chosen) {
    const run = RUNS[name] as Run;
    const app = await openCorpus(data, run.corpus, stores, run.untitled);
    const rows = evenlySpaced(readQuestions(data, run.foreign ?? run.corpus), Number(options.limit));
    for (const variant of options.ablation && !run.foreign ? VARIANTS : VARIANTS.slice(-1)) {
      const results = await ask(chatFor(app, variant), rows);
      const shown = Object.entries(figures(results, run)).flatMap(([key, value]) =>
        value === undefined ? [] : `${key}=${+value.toFixed(3)}`,
      );
      console.log(`${options.ablation ? `${name}, ${variant}` : name}: ${shown.join(" ")}`);
      if (options.turns)
        appendFileSync(
          options.turns,
          results.map((result) => `${JSON.stringify({ name, variant, ...result })}\n`).join(""),
        );
    }
    await app.close();
  }
} finally {
  if (!options.stores) rmSync(stores, { recursive: true });
}
