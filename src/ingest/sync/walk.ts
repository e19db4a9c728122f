import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { dirname, join, relative } from "node:path";
import ignore, { type Ignore } from "ignore";
import { decodeText } from "../../text/decode.js";
import { portable } from "./paths.js";

type Entry = { path: string } & ({ kind: "file" | "link" } | { kind: "unreadable"; error: unknown });

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

/** Hidden files, Office's lock files, and what tools generate. */
const NEVER_READ = /^(\.|~\$|(node_modules|__MACOSX|__pycache__|package-lock\.json|pnpm-lock\.yaml)$)|\.min\.js$/;

export function isNeverRead(name: string): boolean {
  return NEVER_READ.test(name);
}

/** A folder's files, in a fixed order. Links are not followed: what one reaches inside the folder is found anyway. */
export async function* walk(root: string, dataDir: string): AsyncGenerator<Entry> {
  yield* visit(root, await inheritedIgnoreFiles(root));

  async function* visit(folder: string, inherited: IgnoreFile[]): AsyncGenerator<Entry> {
    try {
      const ignoreFiles = [...(await ignoreFileIn(folder)), ...inherited];
      const entries = await readdir(folder, { withFileTypes: true });
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (isNeverRead(entry.name) || path === dataDir || isIgnored(path, entry.isDirectory(), ignoreFiles)) continue;
        if (entry.isDirectory()) yield* visit(path, ignoreFiles);
        else if (entry.isFile()) yield { path, kind: "file" };
        else if (entry.isSymbolicLink()) yield { path, kind: "link" };
      }
    } catch (error) {
      yield { path: folder, kind: "unreadable", error };
    }
  }
}

/** As in git, the nearest file that has a say decides. */
function isIgnored(path: string, isFolder: boolean, nearestFirst: IgnoreFile[]): boolean {
  for (const { folder, rules } of nearestFirst) {
    const { ignored, unignored } = rules.test(portable(relative(folder, path)) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

async function ignoreFileIn(folder: string): Promise<IgnoreFile[]> {
  const path = join(folder, ".gitignore");
  if (!existsSync(path)) return [];
  return [{ folder, rules: ignore().add(decodeText(await readFile(path)).normalize()) }];
}

/** Those between the folder and the top of its repository, but for any that ignores the folder that was asked for. */
async function inheritedIgnoreFiles(root: string): Promise<IgnoreFile[]> {
  const above: string[] = [];
  for (let folder = root; !existsSync(join(folder, ".git")); above.push(folder)) {
    if (dirname(folder) === folder) return [];
    folder = dirname(folder);
  }
  const found = (await Promise.all(above.map(ignoreFileIn))).flat();
  return found.filter((file) => !isIgnored(root, true, [file]));
}
