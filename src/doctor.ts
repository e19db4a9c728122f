import { sql } from "kysely";
import type { App } from "./app.js";
import { MINUTE_MS } from "./common/units.js";
import { messageOf } from "./errors.js";
import { probeChatModel } from "./providers/probe.js";
import { probeSemanticSearch } from "./retrieval/semantic/probe.js";
import { backlogOf } from "./store/backlog.js";
import { FORMAT_VERSION } from "./store/migrations/migrate.js";
import { writeProperty } from "./store/properties.js";

const STALLED_MS = 5 * MINUTE_MS;

export interface Finding {
  check: string;
  status: "ok" | "warning" | "failed";
  detail: string;
}

/** The usual causes of a provider's failure, by what its message holds. */
const ADVICE: [RegExp, string][] = [
  [/\b40[13]\b|api.?key|unauthori/i, "Check the provider's API key."],
  [/\b404\b/, "Check the model's name and the base URL."],
  [/\b429\b/, "The account is over its rate limit or out of credit."],
  [/\b5\d\d\b/, "The provider is in trouble; try again later."],
  [/connect|ECONN|ENOTFOUND|fetch failed|timed? ?out/i, "Check the base URL, and that this machine can reach it."],
];

function probed(check: string, problem?: string): Finding {
  if (problem === undefined) return { check, status: "ok", detail: "answered" };
  const advice = ADVICE.find(([sign]) => sign.test(problem))?.[1];
  return { check, status: "failed", detail: advice ? `${problem} → ${advice}` : problem };
}

/** Checks the store, and makes one small real request of each kind to each provider. */
export async function* examine(app: App): AsyncGenerator<Finding> {
  const { models, agent, evaluation } = app.settings;
  const options = { engine: agent.modelOptions, judge: { timeoutMs: evaluation.timeoutMs, effort: evaluation.effort } };
  for (const [check, run] of Object.entries({ store, documents, queue, exposure })) {
    yield await run(app).then(
      (finding) => ({ check, ...finding }),
      (error: unknown): Finding => ({ check, status: "failed", detail: messageOf(error) }),
    );
  }
  for (const role of ["engine", "judge"] as const) {
    const model = models[role];
    if (!model) yield { check: role, status: "ok", detail: "local" };
    else
      for (const { kind, problem } of await probeChatModel(model, options[role]))
        yield probed(`${role} ${model.model}: ${kind}`, problem);
  }
  for (const { name, ok, detail } of await probeSemanticSearch(app)) {
    const check = name.toLowerCase();
    yield ok ? { check, status: "ok", detail } : probed(check, detail);
  }
}

type Result = Promise<Omit<Finding, "check">>;

async function store({ database: { db, dialect, description } }: App): Result {
  await writeProperty(db, "last_examined", Date.now());
  if (dialect === "sqlite") {
    const { rows } = await sql<{ quick_check: string }>`select * from pragma_quick_check limit 3`.execute(db);
    const damage = rows.map((row) => row.quick_check).filter((line) => line !== "ok");
    if (damage.length > 0)
      return { status: "failed", detail: `${description} is damaged (${damage.join("; ")}). Restore a backup.` };
  }
  return { status: "ok", detail: `${description}, format ${FORMAT_VERSION}, writable` };
}

async function documents(app: App): Result {
  const collections = (await app.documents.collections()).filter(({ documentCount }) => documentCount > 0);
  if (collections.length === 0)
    return { status: "warning", detail: "There are none. Add some with: plumbline ingest PATH" };
  const open = (name: string): string => (app.settings.server.publicCollections.includes(name) ? "public" : "private");
  return {
    status: "ok",
    detail: collections.map(({ name, documentCount }) => `${documentCount} in ${name} (${open(name)})`).join(", "),
  };
}

async function queue(app: App): Result {
  const { depth, lagMs } = await backlogOf(app.database.db);
  if (lagMs < STALLED_MS) return { status: "ok", detail: `${depth} turns await their scores` };
  return {
    status: "warning",
    detail: `${depth} turns have waited up to ${Math.round(lagMs / MINUTE_MS)} minutes. Is plumbline serve or worker running?`,
  };
}

async function exposure({ settings: { server, models } }: App): Result {
  if (models.engine && server.dailyTokens === 0) {
    return {
      status: "warning",
      detail: "Nothing caps what visitors can spend. Set PLUMBLINE_DAILY_TOKENS before going public.",
    };
  }
  return { status: "ok", detail: `other sites allowed: ${server.allowedOrigins.join(", ") || "none"}` };
}
