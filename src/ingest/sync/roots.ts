import { existsSync } from "node:fs";
import { UsageError } from "../../errors.js";
import { listRoots, type Root, saveRoot } from "../../store/root-store.js";
import { isWithin, rootsAbove } from "./paths.js";
import type { Run } from "./run.js";
import type { Target } from "./survey.js";

export type Roots = Map<string, Root>;

/** Groups are remembered, so that a later sync without them (as `serve` makes) cannot publish a folder. */
export async function rememberRoots({ db, collection, groups, report }: Run, targets: Target[]): Promise<Roots> {
  for (const { path } of targets) await saveRoot(db, collection, { path, groups });
  const roots = await listRoots(db, collection);
  for (const root of roots) {
    const differs = groups && root.groups && String(root.groups) !== String(groups);
    if (differs && targets.some(({ path }) => isWithin(root.path, path))) {
      const reason = `it keeps the groups that it was given on its own: ${root.groups?.join(", ") || "none"}`;
      report.warnings.push({ path: root.path, reason });
    }
  }
  return new Map(roots.map((root) => [root.path, root]));
}

/** The root whose groups apply to a file: the nearest that was given any. */
export function governingRoot(path: string, roots: Roots): Root | undefined {
  return rootsAbove(path, roots).find(({ groups }) => groups);
}

/** Groups are remembered by path, so a restricted folder that is renamed would come back as a new, open one. */
export function refuseLostGroups(gone: string[], arrived: string[], roots: Roots): void {
  const groupsOf = (path: string): string => String(governingRoot(path, roots)?.groups ?? []);
  const left = new Set(gone.map((path) => governingRoot(path, roots)));
  for (const root of left) {
    if (!root?.groups?.length || existsSync(root.path)) continue;
    const groups = String(root.groups);
    if (arrived.every((path) => groupsOf(path) === groups)) continue;
    throw new UsageError(
      `${root.path} was restricted to ${groups} and is gone, while new files have appeared. Nothing was changed. ` +
        `If it was moved, ingest its new place with --groups ${groups}. If it was deleted, ingest it with --remove.`,
    );
  }
}
