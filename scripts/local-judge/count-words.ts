// Writes the local judge's list of everyday words. Run it before fit.ts, which depends on that list.
// Usage: npx tsx scripts/local-judge/count-words.ts LABELLED_FOLDER
import { writeFile } from "node:fs/promises";
import { keyOf } from "../../src/eval/judges/local/faithfulness/lexicon.js";
import { readSets } from "./labelled-sets.js";

const SETS = ["ragtruth-qa", "ragtruth-summary", "mtrag", "expertqa", "wice"];
const SIZE = 3000;
const LOWER_CASE_WORD = /(?<=[a-z,] )[a-z]{2,20}(?=[ ,.])/g;

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Usage: count-words.ts LABELLED_FOLDER");

// Counted once a group, so that one long page cannot make its own terms everyday ones. No label is read.
const groupsOf = new Map<string, Set<string>>();
for (const { response, contexts, group } of await readSets(folder, SETS)) {
  for (const word of new Set([response, ...contexts].join(" ").match(LOWER_CASE_WORD))) {
    const key = keyOf(word);
    groupsOf.set(key, (groupsOf.get(key) ?? new Set<string>()).add(group));
  }
}
const commonest = [...groupsOf].sort((a, b) => b[1].size - a[1].size).slice(0, SIZE);
const words = commonest.map(([key]) => key).sort();
await writeFile(
  new URL("../../src/eval/judges/local/faithfulness/common-words.ts", import.meta.url),
  `// Written by scripts/local-judge/count-words.ts.

/** The stems of the English words that are most often written in lower case. */
export const COMMON_WORDS: string = \`
${words.join(" ").replace(/(.{1,119})(?: |$)/g, "$1\n")}\`;
`,
);
