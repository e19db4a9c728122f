import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Scores } from "../contract/score.js";
import type { TurnRecord } from "../contract/turn.js";
import type { Log } from "../log.js";
import { packageFile } from "../package-files.js";
import type { Settings } from "../settings/index.js";
import type { Scorer } from "./background.js";

const RESTART_MS = 5000;

export type ScorerRequest = "wake" | "stop";
export type OnScored = (turn: Pick<TurnRecord, "turnId">, scores: Scores) => void;

/** The evaluation worker in a thread of its own. The local judge is CPU work, which would otherwise delay replies. */
export function createThreadedScorer({ settings, log }: { settings: Settings; log: Log }, onScored: OnScored): Scorer {
  let thread: Worker | undefined;
  let restart: NodeJS.Timeout | undefined;

  function start(): void {
    thread = new Worker(packageFile("dist/src/background/scoring-thread.js"), { workerData: settings, execArgv: [] })
      .on("message", (scored: Parameters<OnScored>) => onScored(...scored))
      .on("error", (err) => log.error({ err }, "The scoring thread failed, and will start again"))
      .on("exit", () => {
        if (thread) restart = setTimeout(start, RESTART_MS);
        thread = undefined;
      });
  }

  return {
    start,
    wake: () => thread?.postMessage("wake" satisfies ScorerRequest),
    async stop(): Promise<void> {
      const running = thread;
      thread = undefined;
      clearTimeout(restart);
      running?.postMessage("stop" satisfies ScorerRequest);
      // A failure has been logged already.
      if (running) await once(running, "exit").catch(() => {});
    },
  };
}
