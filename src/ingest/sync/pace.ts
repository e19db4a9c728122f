import { setImmediate } from "node:timers/promises";

const STRETCH_MS = 20;
let restedAt = 0;

/**
 * Small files are read synchronously, which is several times cheaper. A loop that does so awaits this at each step, so
 * that requests and Ctrl-C still get their turn.
 */
export async function pace(): Promise<void> {
  if (performance.now() - restedAt < STRETCH_MS) return;
  await setImmediate();
  restedAt = performance.now();
}
