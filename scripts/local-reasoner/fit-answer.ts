import { hasSpanAnswer, holdsAnswer } from "../../bench/data.js";
import { mean } from "../../src/common/arithmetic.js";
import { type Features, weigh } from "../../src/common/linear-model.js";
import { decompose } from "../../src/graph/local/decompose.js";
import { answerFeatures } from "../../src/text/reading/features.js";
import { candidatesIn } from "../../src/text/reading/read.js";
import { crossValidate } from "../logistic-regression.js";
import { type Choice, fitSoftmax } from "../softmax-regression.js";
import { type Folders, type Searched, searchAll } from "./searches.js";

/** How much each set counts. Most real questions take one hop. */
const SETS = { squad2: 3, "aws-docs": 0.5, hotpotqa: 2, "2wiki-tune": 1.5, musique: 0.5 };

type Row = Choice & { set: string; group: string };

/** The statement that holds the answer is one in a gold document, with the answer's words. */
function choiceOf(set: string, { row, passages }: Searched): Omit<Row, "weight">[] {
  const [part] = decompose(row.question.trim());
  // A comparison's answer is a conclusion, which no statement holds.
  if (!part || part.sides.length > 0 || !hasSpanAnswer(row)) return [];
  const found = candidatesIn(part.question, passages);
  const features = answerFeatures(part.question, found, passages);
  const candidates = found.map(({ statement: { source, text } }, i) => ({
    features: features[i] ?? {},
    right: row.gold_ids.includes(source.documentId) && holdsAnswer(text, row),
  }));
  return candidates.some(({ right }) => right) ? [{ set, group: row.gold_ids[0] ?? row.id, candidates }] : [];
}

/**
 * The sets ask nothing but multi-hop questions of linked documents, which would teach that a link is always worth
 * following. A two-hop question's first hop is the counter-example: its answer is the second document's title.
 */
function firstHop({ row, passages, statistics }: Searched): Searched[] {
  const [step] = decompose(row.question)[0]?.steps ?? [];
  const gold = passages.filter(({ documentId }) => row.gold_ids.includes(documentId));
  const from = gold.find(({ title }) => holdsAnswer(step?.text ?? "", { ...row, answers: [title] }));
  const to = gold.find(({ documentId }) => documentId !== from?.documentId);
  if (!step || !from || !to || row.gold_ids.length !== 2) return [];
  return [
    {
      row: { ...row, question: `Who is ${step.text}?`, answers: [to.title], gold_ids: [from.documentId] },
      passages,
      statistics,
    },
  ];
}

export async function fitAnswer(folders: Folders): Promise<Features> {
  const choices: Row[] = [];
  const include = (set: string, searches: Searched[], weight: number): void => {
    const own = searches.flatMap((searched) => choiceOf(set, searched));
    choices.push(...own.map((choice) => ({ ...choice, weight: weight / own.length })));
  };
  for (const [set, weight] of Object.entries(SETS)) include(set, await searchAll(folders, set), weight);
  include("first hops", (await searchAll(folders, "2wiki-tune")).flatMap(firstHop), 1);

  const places = crossValidate(
    choices,
    (training) => {
      const weights = fitSoftmax(training);
      return ({ candidates }) =>
        candidates
          .toSorted((a, b) => weigh(weights, b.features) - weigh(weights, a.features))
          .findIndex(({ right }) => right);
    },
    { folds: 2 },
  );
  for (const set of new Set(choices.map((choice) => choice.set))) {
    const own = places.filter((_, i) => choices[i]?.set === set);
    const within = (k: number): string | undefined => mean(own.map((place) => Number(place < k)))?.toFixed(3);
    console.log(`${set}, cross-validated: n=${own.length} first=${within(1)} top3=${within(3)}`);
  }
  return fitSoftmax(choices);
}
