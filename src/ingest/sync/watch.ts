import { once } from "node:events";
import { basename, dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { watch } from "chokidar";
import { formatOf } from "../readers/formats.js";
import { canonical } from "./paths.js";
import { findTargets } from "./survey.js";
import { isNeverRead } from "./walk.js";

/** An editor's save is several events, and a checkout is thousands. */
const SETTLE_MS = 300;

export interface Watching {
  dataDir: string;
  signal: AbortSignal;
  /** Called once at the start and after each burst of changes, never twice at a time. */
  sync(): Promise<void>;
  /** For failures after the first sync, which throws its own. */
  onError(error: unknown): void;
}

/** Resolves once the signal aborts. */
export async function watchPaths(paths: string[], { dataDir, signal, sync, onError }: Watching): Promise<void> {
  const targets = (await findTargets(paths)).map(({ path }) => path);
  const ownData = await canonical(dataDir);
  const isAskedFor = (path: string): boolean => targets.some((target) => target === path || dirname(target) === path);
  const isNoise = (path: string): boolean =>
    path === ownData || (isNeverRead(basename(path)) && basename(path) !== ".gitignore");
  const watcher = watch(targets, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path) => isNoise(path) && !isAskedFor(path),
  });

  const changes = new EventTarget();
  let changed = false;
  watcher.on("error", onError).on("all", (event, path) => {
    // A log that is written into the folder must not set off one sync after another.
    if (event === "change" && !formatOf(path) && basename(path) !== ".gitignore") return;
    changed = true;
    changes.dispatchEvent(new Event("change"));
  });
  try {
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    await sync();
    while (!signal.aborted) {
      if (!changed) await once(changes, "change", { signal }).then(() => sleep(SETTLE_MS, undefined, { signal }));
      changed = false;
      await sync().catch(onError);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await watcher.close();
  }
}
