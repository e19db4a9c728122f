import { setTimeout as sleep } from "node:timers/promises";
import { HOUR_MS } from "../common/units.js";
import type { EvaluationWorker } from "../eval/worker.js";
import type { Log } from "../log.js";
import type { Alerts } from "../monitor/alerts/alerts.js";
import type { Settings } from "../settings/index.js";
import type { Database } from "../store/database.js";
import { applyRetention } from "../store/retention.js";

const ALERTS_MS = 15_000;
const RETENTION_MS = HOUR_MS;

export type Scorer = Pick<EvaluationWorker, "start" | "wake" | "stop">;

/** The work that goes on between requests. Any number of processes may do it at once. */
export interface Background {
  /** `score: false` leaves the queue to other processes, and still watches it. */
  start(options: { score: boolean }): void;
  /** Says that a turn was just queued. */
  wake(): void;
  stop(): Promise<void>;
}

interface Dependencies {
  settings: Settings;
  log: Log;
  database: Database;
  scorer: Scorer;
  alerts: Alerts;
}

export function createBackground({ settings, log, database, scorer, alerts }: Dependencies): Background {
  const stopping = new AbortController();
  let loops: Promise<void>[] | undefined;

  async function every(intervalMs: number, task: string, work: () => Promise<void>): Promise<void> {
    while (!stopping.signal.aborted) {
      await work().catch((err: unknown) => log.error({ err, task }, "A background task failed, and will run again"));
      await sleep(intervalMs, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }

  return {
    start({ score }): void {
      if (score) scorer.start();
      loops ??= [
        every(ALERTS_MS, "alerts", () => alerts.check()),
        every(RETENTION_MS, "retention", () => applyRetention(database.db, settings.store.retentionDays)),
      ];
    },
    wake: () => scorer.wake(),
    async stop(): Promise<void> {
      stopping.abort();
      await Promise.all([scorer.stop(), ...(loops ?? [])]);
    },
  };
}
