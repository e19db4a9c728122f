import { realpath } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { Root } from "../../store/root-store.js";

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** The real path, as far as it exists. */
export async function canonical(path: string): Promise<string> {
  const absolute = resolve(path);
  if (dirname(absolute) === absolute) return absolute;
  return realpath(absolute).catch(async () => join(await canonical(dirname(absolute)), basename(absolute)));
}

/** The same on every system: forward slashes, and accents composed, which macOS does not do. */
export function portable(path: string): string {
  return path.split(sep).join("/").normalize();
}

/** The roots that hold a file, nearest first. */
export function rootsAbove(path: string, roots: Map<string, Root>): Root[] {
  const parent = dirname(path);
  const root = roots.get(path);
  return [...(root ? [root] : []), ...(parent === path ? [] : rootsAbove(parent, roots))];
}

/** Its path below the outermost root, so that a file keeps its name whichever of two nested folders is synced. */
export function nameOf(path: string, roots: Map<string, Root>): string {
  const below = path.slice((rootsAbove(path, roots).at(-1)?.path ?? path).length);
  return portable(below || basename(path)).replace(/^\//, "");
}
