import { existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { join, relative } from "node:path";
import { UsageError } from "../../errors.js";
import type { Root } from "../../store/root-store.js";
import { type Format, formatOf, whyNotRead } from "../readers/formats.js";
import type { IngestReport } from "../report.js";
import { reasonOf } from "./input-files.js";
import { canonical, isWithin, portable, rootsAbove } from "./paths.js";
import { type Entry, walk } from "./walk.js";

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
  const note = async (entry: Entry, target: Target): Promise<void> => {
    const { path } = entry;
    const shown = join(target.shown, relative(target.path, path));
    const fail = (error: unknown): undefined => {
      report.failed.push({ path: shown, reason: reasonOf(error) });
      found.unreadable.push(path);
    };
    if (entry.kind === "unreadable") return fail(entry.error);
    const format = entry.kind === "file" ? formatOf(portable(path)) : undefined;
    if (format) {
      const stats = await stat(path).catch(fail);
      if (stats) found.files.set(path, { path, shown, format, size: stats.size });
    } else {
      const reason = entry.kind === "link" ? "links are not followed" : whyNotRead(portable(path));
      (target.isFolder ? report.skipped : report.failed).push({ path: shown, reason });
    }
  };

  const ownData = await canonical(dataDir);
  for (const target of targets) {
    const entries = target.isFolder ? walk(target.path, ownData) : [{ path: target.path, kind: "file" } as const];
    for await (const entry of entries) {
      if (!seen.has(entry.path)) await note(entry, target);
      seen.add(entry.path);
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
