import { EVERYTHING, type QuestionRow } from "../../bench/data.js";
import { emptyChain, LONGEST_CHAIN, nextSteps } from "../../src/retrieval/chains/beam.js";
import type { Candidate } from "../../src/retrieval/chains/candidate.js";
import { type ChainSearch, OPENINGS } from "../../src/retrieval/chains/chain-search.js";
import { featureRows } from "../../src/retrieval/chains/features.js";
import { progressOf } from "../../src/retrieval/chains/step.js";
import { runFirstPass } from "../../src/retrieval/first-pass.js";
import type { DocumentStore } from "../../src/store/documents/document-store.js";

/** One choice that a search faces: to end the chain (row 0), or to add one of the candidates. */
export interface Example {
  rows: Float32Array;
  mayEnd: boolean;
  /** The rows that would be right. */
  right: number[];
}

/** Walks the gold documents in the order that the current weights like best, noting each choice on the way. */
export async function examplesOf(
  documents: DocumentStore,
  chains: ChainSearch,
  { question, gold_ids: gold }: QuestionRow,
): Promise<Example[]> {
  const view = await documents.index(EVERYTHING);
  const pool = await chains.open(await runFirstPass(view, {}, question, { scope: EVERYTHING, k: OPENINGS }));
  const documentOf = (candidate?: Candidate): string => candidate?.profile.passage.documentId ?? "";
  const examples: Example[] = [];

  for (let chain = emptyChain(pool); chain.members.length < LONGEST_CHAIN; ) {
    const { members } = chain;
    const found = members.map(documentOf);
    const missing = gold.filter((id) => !found.includes(id));
    // The labels do not say whether a second passage of a gold document is wanted.
    const candidates = pool.options(chain).filter((candidate) => !found.includes(documentOf(candidate)));
    const wanted = candidates.flatMap((candidate, index) => (missing.includes(documentOf(candidate)) ? index + 1 : []));
    const right = missing.length === 0 ? [0] : wanted;
    if (right.length === 0) break;
    examples.push({ rows: featureRows(progressOf(pool, members), candidates), mayEnd: members.length > 0, right });

    const steps = nextSteps(pool, chains.model, chain);
    const next = steps.find((step) => missing.includes(documentOf(step.members.at(-1))));
    if (!next) break;
    chain = { ...next, chance: 1 };
    await pool.extend([chain]);
  }
  return examples;
}
