import { hasSpanAnswer, holdsAnswer } from "../../bench/data.js";
import { chanceOf, type LogisticModel } from "../../src/common/linear-model.js";
import { goalFeatures } from "../../src/eval/judges/local/goal.js";
import { auroc } from "../../src/eval/statistics.js";
import { reply } from "../../src/graph/local/reply.js";
import { crossValidate, type Example, fitLogistic } from "../logistic-regression.js";
import { type Folders, type Searched, searchAll, studyOf } from "./searches.js";

type Row = Example<string> & { set: string; group: string };

const SETS = ["squad2", "hotpotqa", "2wiki-tune", "musique"];

/** The local reasoner's answer from one search, and whether it holds the right one. */
function example(set: string, searched: Searched): Row[] {
  const { row, passages } = searched;
  const found = studyOf(searched);
  if (!hasSpanAnswer(row) || !found.findings.every((finding) => finding.sufficient)) return [];
  const answer = [...reply(found)].map((piece) => ("text" in piece ? piece.text : " ")).join("");
  const features = goalFeatures({ question: row.question, answer, contexts: passages });
  return [{ set, group: row.gold_ids[0] ?? row.id, features, positive: holdsAnswer(answer, row) }];
}

export async function fitGoal(folders: Folders): Promise<LogisticModel<string>> {
  const rows: Row[] = [];
  for (const set of SETS) rows.push(...(await searchAll(folders, set)).flatMap((searched) => example(set, searched)));

  const scored = crossValidate(rows, (training) => {
    const model = fitLogistic(training, 5);
    return (row) => ({ ...row, score: chanceOf(model, row.features) });
  });
  for (const set of SETS) {
    const own = scored.filter((row) => row.set === set);
    console.log(`${set}, cross-validated: n=${own.length} auroc=${auroc(own)?.toFixed(3)}`);
  }
  return fitLogistic(rows, 5);
}
