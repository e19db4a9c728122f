// The body of the scoring thread: an app of its own on the same store, which does nothing but work the queue.
import { parentPort, workerData } from "node:worker_threads";
import { createApp } from "../app.js";
import type { Settings } from "../settings/index.js";
import type { ScorerRequest } from "./threaded-scorer.js";

const settings: Settings = workerData;
// Scores go back to the server, whose telemetry reports them.
const app = await createApp(
  { ...settings, telemetry: {} },
  { onScored: ({ turnId }, scores) => parentPort?.postMessage([{ turnId }, scores]) },
);
app.worker.start();

parentPort?.on("message", async (request: ScorerRequest) => {
  if (request === "wake") return app.worker.wake();
  await app.close();
  process.exit();
});
