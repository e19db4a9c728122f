import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);
const root = dirname(require.resolve("plumbline/package.json"));

export const VERSION: string = require("plumbline/package.json").version;

/**
 * A path inside the installed package, the same from src/ and from dist/.
 * Worker threads start from their built file, since Node cannot load TypeScript in one.
 */
export function packageFile(path: string): string {
  return join(root, path);
}
