import { setMaxListeners } from "node:events";
import { isDeepStrictEqual } from "node:util";
import pLimit from "p-limit";
import type { RowResult, Run, RunDetail, RunOptions, TestCase } from "../../contract/run.js";
import { UsageError } from "../../errors.js";
import { VERSION } from "../../package-files.js";
import type { SemanticSearch } from "../../retrieval/types.js";
import type { Settings } from "../../settings/index.js";
import type { Database } from "../../store/database.js";
import { createRunStore, type RunStore } from "../../store/run-store.js";
import { unknownMetric } from "../metrics/catalogue.js";
import { type CaseRunner, runCase } from "./run-case.js";
import { summarise } from "./summary.js";

const HEARTBEAT_MS = 1000;

export interface StartOptions {
  signal?: AbortSignal;
  /** Overrides the run's own, for this stretch of work. */
  limits?: Partial<Pick<RunOptions, "concurrency" | "timeoutSeconds">>;
  onProgress?: (done: number, total: number) => void;
}

export interface Runs extends Pick<RunStore, "list" | "find" | "cancel" | "remove"> {
  /** Stores the cases with the settings in force, so that resuming needs no file. Gives the run's id. */
  create(cases: TestCase[], options: RunOptions): Promise<string>;
  /**
   * Works through the rows that have no result yet, or a failed one. Resolves once the run is under way;
   * `ended` resolves when it is done or stopped.
   */
  start(reference: string, options?: StartOptions): Promise<{ ended: Promise<RunDetail> }>;
  detail(reference: string): Promise<RunDetail>;
  /** Stops the runs of this process, keeping their rows. */
  close(): Promise<void>;
}

interface Dependencies extends CaseRunner {
  settings: Settings;
  database: Database;
  semantic: SemanticSearch;
}

const isSettled = (result?: RowResult): boolean =>
  result !== undefined &&
  result.error === undefined &&
  Object.values(result.scores).every(({ status }) => status !== "failed");

export function createRuns(deps: Dependencies): Runs {
  const { evaluator, settings, semantic } = deps;
  const store = createRunStore(deps.database.db);
  const active = new Map<string, { stop: AbortController; ended: Promise<unknown> }>();

  async function settingsFor(kind: RunOptions["kind"]): Promise<Run["settings"]> {
    const judging = { version: VERSION, judge: evaluator.judge };
    if (kind === "score") return judging;
    const { engine, model, promptVersions } = await deps.agent();
    const search = { embedder: semantic.embedder?.id, reranker: semantic.reranker !== undefined };
    // Through JSON, to be as it will be read back.
    return JSON.parse(
      JSON.stringify({ ...judging, engine, model, promptVersions, ...search, budgets: settings.agent.budgets }),
    );
  }

  async function detail(reference: string): Promise<RunDetail> {
    const run = await store.find(reference);
    const rows = await store.rows(run.id);
    return { ...run, summary: summarise(rows, evaluator.lowerIsBetter), rows };
  }

  async function work(
    run: Run,
    runner: string,
    stop: AbortController,
    { signal: outer, limits, onProgress }: StartOptions,
  ): Promise<RunDetail> {
    const { concurrency = run.options.concurrency, timeoutSeconds = run.options.timeoutSeconds } = limits ?? {};
    const signal = outer ? AbortSignal.any([stop.signal, outer]) : stop.signal;
    setMaxListeners(0, signal);
    const timeout = timeoutSeconds && setTimeout(() => stop.abort(), timeoutSeconds * 1000);
    const heartbeat = setInterval(async () => {
      if (!(await store.heartbeat(run.id, runner).catch(() => true))) stop.abort();
    }, HEARTBEAT_MS);

    const failures: unknown[] = [];
    try {
      const waiting = [...(await store.rows(run.id)).entries()].filter(([, row]) => !isSettled(row.result));
      let done = run.total - waiting.length;
      onProgress?.(done, run.total);
      await pLimit(concurrency).map(waiting, async ([position, row]) => {
        try {
          signal.throwIfAborted();
          await store.saveRow(run.id, position, await runCase(deps, row.case, run.options, signal));
          done++;
          onProgress?.(done, run.total);
        } catch (error) {
          if (!signal.aborted) failures.push(error);
          stop.abort();
        }
      });
      const { summary } = await detail(run.id);
      await store.finish(run.id, runner, done === run.total ? "done" : "stopped", summary);
    } finally {
      clearTimeout(timeout);
      clearInterval(heartbeat);
    }
    if (failures.length > 0) throw failures[0];
    return detail(run.id);
  }

  return {
    list: store.list,
    find: store.find,
    remove: store.remove,
    detail,

    async create(cases, options): Promise<string> {
      const unknown = options.metrics?.find((metric) => !Object.hasOwn(evaluator.thresholds, metric));
      if (unknown) throw unknownMetric(unknown, Object.keys(evaluator.thresholds));
      return store.create(
        { name: options.name ?? options.kind, options, settings: await settingsFor(options.kind) },
        cases,
      );
    },

    async start(reference, options = {}): Promise<{ ended: Promise<RunDetail> }> {
      const run = await store.find(reference);
      const now = await settingsFor(run.options.kind);
      const changed = Object.keys({ ...now, ...run.settings }).filter(
        (name) => !isDeepStrictEqual(now[name], run.settings[name]),
      );
      if (changed.length > 0)
        throw new UsageError(
          `Run ${run.id} began with another ${changed.join(", ")}. Restore that to resume it, or start a new run.`,
        );
      const runner = await store.claim(run.id);
      if (!runner)
        throw new UsageError(`Run ${run.id} is running already. If its process has died, try again in 15 seconds.`);

      const stop = new AbortController();
      const ended = work(run, runner, stop, options);
      active.set(run.id, { stop, ended: ended.catch(() => {}).finally(() => active.delete(run.id)) });
      return { ended };
    },

    async cancel(runId): Promise<void> {
      // A run in another process sees this at its next heartbeat.
      await store.cancel(runId);
      active.get(runId)?.stop.abort();
      await active.get(runId)?.ended;
    },

    async close(): Promise<void> {
      for (const { stop } of active.values()) stop.abort();
      await Promise.all([...active.values()].map(({ ended }) => ended));
    },
  };
}
