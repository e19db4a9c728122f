// Fits the local judge's weights. bench/judge.ts measures the result, cross-validated by group.
// Usage: npx tsx scripts/local-judge/fit.ts LABELLED_FOLDER && npm run format
import { writeFile } from "node:fs/promises";
import { readSets } from "./labelled-sets.js";
import { examineRow, SET_WEIGHTS, train } from "./training.js";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Usage: fit.ts LABELLED_FOLDER");

const model = train((await readSets(folder, Object.keys(SET_WEIGHTS))).map(examineRow));
const written = JSON.stringify(model, (_, value) => (typeof value === "number" ? Number(value.toFixed(3)) : value), 2);
await writeFile(
  new URL("../../src/eval/judges/local/faithfulness/fitted.ts", import.meta.url),
  `// Written by scripts/local-judge/fit.ts.
import type { FaithfulnessModel } from "./risk.js";

export const FITTED: FaithfulnessModel = ${written};
`,
);
console.log(written);
