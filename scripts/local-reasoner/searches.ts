import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EVERYTHING, evenlySpaced, openCorpus, type QuestionRow, readQuestions } from "../../bench/data.js";
import type { Passage } from "../../src/contract/passage.js";
import { inquire } from "../../src/graph/local/inquiry.js";
import { type Study, study } from "../../src/graph/local/study.js";
import { searchRequest } from "../../src/graph/tool-calls.js";
import type { TermStatistics } from "../../src/retrieval/types.js";
import { terms } from "../../src/text/terms.js";

export interface Folders {
  data: string;
  /** Keeps the indexes and what was found in them. Empty it when retrieval changes. */
  stores: string;
}

export interface Searched {
  row: QuestionRow;
  passages: Passage[];
  statistics: TermStatistics;
}

type Saved = Omit<Searched, "statistics"> & { passageCount: number; frequencies: [string, number][] };

const OWN_QUESTIONS = 600;
const FOREIGN_QUESTIONS = 250;

/** What a turn's first search finds for a set's questions, in its own corpus or in another. */
export async function searchAll(folders: Folders, set: string, corpus = set): Promise<Searched[]> {
  const file = join(folders.stores, `${set}-on-${corpus}.json`);
  if (!existsSync(file)) writeFileSync(file, JSON.stringify(await search(folders, set, corpus)));
  const saved: Saved[] = JSON.parse(readFileSync(file, "utf8"));
  return saved.map(({ row, passages, passageCount, frequencies }) => ({
    row,
    passages,
    statistics: { passageCount, frequencies: new Map(frequencies) },
  }));
}

/** What the local reasoner makes of that one search. */
export function studyOf({ row, passages, statistics }: Searched): Study {
  const outcome = { ...searchRequest(row.question, "only"), hop: 1, content: "", error: false, passages, links: [] };
  return study(inquire({ message: row.question, history: [] }), statistics, { outcomes: [outcome], hops: 1 });
}

async function search({ data, stores }: Folders, set: string, corpus: string): Promise<Saved[]> {
  const app = await openCorpus(data, corpus, stores);
  const found: Saved[] = [];
  for (const row of evenlySpaced(readQuestions(data, set), set === corpus ? OWN_QUESTIONS : FOREIGN_QUESTIONS)) {
    const { passages } = await app.retriever.searchChains(row.question, { scope: EVERYTHING, k: 8 });
    const { passageCount, frequencies } = await app.retriever.termStatistics(terms(row.question), EVERYTHING);
    found.push({ row, passages, passageCount, frequencies: [...frequencies] });
  }
  await app.close();
  return found;
}
