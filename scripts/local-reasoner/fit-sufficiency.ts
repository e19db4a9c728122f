import { mean } from "../../src/common/arithmetic.js";
import { chanceOf, type LogisticModel } from "../../src/common/linear-model.js";
import type { Passage } from "../../src/contract/passage.js";
import { sufficiencyFeatures } from "../../src/graph/local/sufficiency.js";
import type { TermStatistics } from "../../src/retrieval/types.js";
import { analyse } from "../../src/text/reading/question.js";
import { read } from "../../src/text/reading/read.js";
import { terms } from "../../src/text/terms.js";
import { crossValidate, type Example, fitLogistic } from "../logistic-regression.js";
import { type Folders, type Searched, searchAll } from "./searches.js";

type Row = Example<string> & { kind: string; group: string };

/** Questions, the corpus that they are put to, and how much they count. */
const PAIRS: [set: string, corpus: string, weight: number][] = [
  ["squad2", "squad2", 4],
  ["hotpotqa", "hotpotqa", 2.5],
  ["2wiki-tune", "2wiki-tune", 1],
  ["aws-docs", "aws-docs", 0.5],
  ["mtrag-un", "mtrag-un", 0.5],
  ["squad2", "aws-docs", 3],
  ["hotpotqa", "squad2", 1.5],
  ["mtrag-un", "squad2", 0.5],
];
/** The hardest case, a question that the corpus comes near to answering, is made by withholding its gold documents. */
const WITHHELD_WEIGHT = 0.2;

/** As if these passages were all there is, which stands in for a small corpus. */
function statisticsOf(passages: Passage[]): TermStatistics {
  const frequencies = new Map<string, number>();
  for (const { title, text } of passages) {
    for (const term of new Set(terms(`${title} ${text}`))) frequencies.set(term, (frequencies.get(term) ?? 0) + 1);
  }
  return { passageCount: passages.length, frequencies };
}

function examples({ row, passages, statistics }: Searched, kind: string, positive: boolean, weight: number): Row[] {
  const question = analyse(row.question.trim());
  const readings = read(question, passages);
  if (readings.length === 0) return [];
  return [statistics, statisticsOf(passages)].map((counts, small) => ({
    features: sufficiencyFeatures(question, readings, counts),
    positive,
    weight,
    kind: small ? `${kind}, small` : kind,
    group: row.gold_ids[0] ?? row.id,
  }));
}

export async function fitSufficiency(folders: Folders): Promise<LogisticModel<string>> {
  const rows: Row[] = [];
  for (const [set, corpus, share] of PAIRS) {
    const all = await searchAll(folders, set, corpus);
    const weight = (100 * share) / all.length;
    for (const searched of all) {
      const rest = searched.passages.filter(({ documentId }) => !searched.row.gold_ids.includes(documentId));
      if (set !== corpus) rows.push(...examples(searched, `${set} on ${corpus}`, false, weight));
      else if (rest.length < searched.passages.length) {
        rows.push(...examples(searched, set, true, weight));
        if (set !== "aws-docs")
          rows.push(
            ...examples({ ...searched, passages: rest }, `${set}, gold withheld`, false, weight * WITHHELD_WEIGHT),
          );
      }
    }
  }

  const chances = crossValidate(rows, (training) => {
    const model = fitLogistic(training, 5);
    return ({ features }) => chanceOf(model, features);
  });
  for (const kind of new Set(rows.map((row) => row.kind))) {
    const own = chances.filter((_, i) => rows[i]?.kind === kind);
    const below = [0.3, 0.4, 0.5, 0.6].map(
      (mark) => `${mark}: ${mean(own.map((chance) => Number(chance < mark)))?.toFixed(3)}`,
    );
    console.log(`${kind}, cross-validated: n=${own.length}, share below ${below.join(", ")}`);
  }
  return fitLogistic(rows, 5);
}
