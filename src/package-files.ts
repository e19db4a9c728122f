import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const root = dirname(createRequire(import.meta.url).resolve("plumbline/package.json"));

/**
 * A path inside the installed package, the same from src/ and from dist/.
 * Worker threads start from their built file, since Node cannot load TypeScript in one.
 */
export function packageFile(path: string): string {
  return join(root, path);
}
