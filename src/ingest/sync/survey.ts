import { existsSync, statSync } from "node:fs";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { UsageError } from "../../errors.js";
import type { Root } from "../../store/root-store.js";
import { type Format, formatOf, whyNotRead } from "../readers/formats.js";
import type { IngestReport } from "../report.js";
import { reasonOf } from "./input-files.js";
import { pace } from "./pace.js";
import { canonical, isWithin, rootsAbove } from "./paths.js";
import { walk } from "./walk.js";

/** A file or folder to sync. */
export interface Target {
  path: string;
  /** As it was typed, for messages. */
  shown: string;
  isFolder: boolean;
}

export interface FoundFile {
  path: string;
  shown: string;
  size: number;
  format: Format;
}

export interface Survey {
  files: Map<string, FoundFile>;
  /** What is in these cannot be known, so none of it counts as deleted. */
  unreadable: string[];
}

/** Checks every path before anything is written, so that a typo or an unmounted disk removes nothing. */
export async function findTargets(paths: string[]): Promise<Target[]> {
  const find = async (shown: string): Promise<Target> => {
    const stats = await stat(shown).catch((error: unknown) => {
      throw new UsageError(`Cannot ingest "${shown}": ${reasonOf(error)}. Nothing was changed.`, { cause: error });
    });
    if (!stats.isFile() && !stats.isDirectory()) throw new UsageError(`"${shown}" is neither a file nor a folder.`);
    return { path: await canonical(shown), shown, isFolder: stats.isDirectory() };
  };
  return Promise.all(paths.map(find));
}

/** Lists the files to read, each once however the targets overlap, and reports the rest. */
export async function survey(targets: Target[], dataDir: string, report: IngestReport): Promise<Survey> {
  const found: Survey = { files: new Map(), unreadable: [] };
  const seen = new Set<string>();
  const ownData = await canonical(dataDir);
  for (const target of targets) {
    const entries = target.isFolder ? walk(target.path, ownData) : [{ path: target.path, kind: "file" } as const];
    for await (const entry of entries) {
      const { path } = entry;
      if (seen.has(path)) continue;
      seen.add(path);
      const shown = join(target.shown, path.slice(target.path.length));
      try {
        if (entry.kind === "unreadable") throw entry.error;
        const format = entry.kind === "file" ? formatOf(path) : undefined;
        const unread = target.isFolder ? report.skipped : report.failed;
        if (format) found.files.set(path, { path, shown, format, size: statSync(path).size });
        else unread.push({ path: shown, reason: entry.kind === "link" ? "links are not followed" : whyNotRead(path) });
      } catch (error) {
        report.failed.push({ path: shown, reason: reasonOf(error) });
        found.unreadable.push(path);
      }
      await pace();
    }
  }
  return found;
}

/** Whether a stored file has left the targets: deleted, or newly ignored. */
export function hasLeft(path: string, targets: Target[], found: Survey, roots: Map<string, Root>): boolean {
  if (found.files.has(path) || found.unreadable.some((folder) => isWithin(path, folder))) return false;
  if (!targets.some((target) => isWithin(path, target.path))) return false;
  // A hidden or ignored folder that was ingested by name is not its parent's to remove.
  const [nearest] = rootsAbove(path, roots);
  return targets.some((target) => target.path === nearest?.path) || !existsSync(path);
}
