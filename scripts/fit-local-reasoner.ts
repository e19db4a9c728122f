// Fits one of the local reasoner's three sets of weights. Each builds on the one before, so run them in order.
// usage: npx tsx scripts/fit-local-reasoner.ts answer|sufficiency|goal DATA STORES
import { writeFileSync } from "node:fs";
import { fitAnswer } from "./local-reasoner/fit-answer.js";
import { fitGoal } from "./local-reasoner/fit-goal.js";
import { fitSufficiency } from "./local-reasoner/fit-sufficiency.js";

const MODELS = new Map([
  ["answer", { fit: fitAnswer, file: "src/text/reading/answer-weights.json" }],
  ["sufficiency", { fit: fitSufficiency, file: "src/graph/local/sufficiency-weights.json" }],
  ["goal", { fit: fitGoal, file: "src/eval/judges/local/goal-weights.json" }],
]);

const [name = "", data, stores] = process.argv.slice(2);
const model = MODELS.get(name);
if (!model || !data || !stores) {
  console.error(`Give one of ${[...MODELS.keys()].join(", ")}, the data folder, and a folder for the indexes.`);
  process.exit(2);
}
const rounded = (_: string, value: unknown): unknown => (typeof value === "number" ? Number(value.toFixed(3)) : value);
const weights = await model.fit({ data, stores });
writeFileSync(new URL(`../${model.file}`, import.meta.url), `${JSON.stringify(weights, rounded, 2)}\n`);
