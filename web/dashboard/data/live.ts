import { readEvents } from "../../shared/event-reader.js";
import { send } from "./api.js";
import { cell } from "./cell.js";

const RECONNECT_MS = 2000;
/** Time moves the ranges on, and lag grows, with no change in the store. */
const REFRESH_MS = 30_000;

export const connected = cell(false);
/** Counts up whenever what the page shows may be out of date. */
export const revision = cell(0);

export function markStale(): void {
  revision.set(revision.get() + 1);
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * Follows the server's changes while the tab is in view, and returns the function that stops it.
 * Hidden tabs let go, because a browser allows one site only six connections.
 */
export function followChanges(): () => void {
  let following = new AbortController();
  const restart = (): void => {
    following.abort();
    following = new AbortController();
    if (!document.hidden) void listen(following.signal);
  };
  const timer = setInterval(() => document.hidden || markStale(), REFRESH_MS);
  document.addEventListener("visibilitychange", restart);
  restart();
  return () => {
    clearInterval(timer);
    document.removeEventListener("visibilitychange", restart);
    following.abort();
  };
}

async function listen(signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      // The server begins with an event, which makes up for whatever was missed.
      for await (const _ of readEvents(await send("monitor/events", { signal }))) {
        connected.set(true);
        markStale();
      }
    } catch {
      // However the stream ends, the answer is the same: say so, and try again.
    }
    if (!signal.aborted) connected.set(false);
    await pause(RECONNECT_MS);
  }
}
