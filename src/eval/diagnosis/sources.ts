import type { Passage } from "../../contract/passage.js";
import type { Claim, Diagnosis } from "../../contract/score.js";
import type { TurnRecord } from "../../contract/turn.js";
import { sentences } from "../../text/sentences.js";
import { coverage, passageTerms, termSet } from "../judges/local/overlap.js";
import { nameOf, quoting } from "./evidence.js";

interface Source {
  passage: Passage;
  quote: string;
}

/** How much of their wording two sentences must share to be about the same thing. */
const SAME_WORDING = 0.8;
const FEWEST_WORDS = 2;

/** The sentences that the answer rests on. */
function sourcesOf({ citations, contexts }: TurnRecord, claims: Claim[]): Source[] {
  const supporting = claims.flatMap(({ verdict, evidence }) => (verdict === "supported" && evidence ? [evidence] : []));
  // A judge may find a claim in a passage that the answer did not use, so citations come first.
  return (citations.length > 0 ? citations : supporting).flatMap(({ context, quote }) => {
    const passage = contexts[context];
    return passage ? sentences(quote).map(({ text }) => ({ passage, quote: text })) : [];
  });
}

function wordsAndFigures(sentence: string): { words: Set<string>; figures: Set<string> } {
  const all = [...termSet(sentence)];
  const isFigure = (term: string): boolean => /^\d/.test(term);
  return { words: new Set(all.filter((term) => !isFigure(term))), figures: new Set(all.filter(isFigure)) };
}

/** Whether two sentences say the same thing with different figures. */
function disagree(first: string, second: string): boolean {
  const [a, b] = [wordsAndFigures(first), wordsAndFigures(second)];
  const alike = Math.min(coverage(a.words, b.words), coverage(b.words, a.words)) >= SAME_WORDING;
  const lacks = (some: Set<string>, others: Set<string>): boolean => [...some].some((figure) => !others.has(figure));
  return a.words.size >= FEWEST_WORDS && alike && lacks(a.figures, b.figures) && lacks(b.figures, a.figures);
}

function rivalOf({ passage, quote }: Source, turn: TurnRecord): Source | undefined {
  if (!/\d/.test(quote)) return undefined;
  // Two offices' opening hours differ without conflict: a rival must fit the question as well as the source does.
  const own = passageTerms(passage);
  const subject = [...termSet(turn.standaloneQuestion || turn.question)].filter((term) => own.has(term));
  return turn.contexts
    .filter((other) => other.documentId !== passage.documentId && !other.deprecated)
    .flatMap((other) => {
      const found = passageTerms(other);
      if (subject.some((term) => !found.has(term))) return [];
      return sentences(other.text).map(({ text }) => ({ passage: other, quote: text }));
    })
    .find((other) => disagree(quote, other.quote));
}

/** An answer can be true to its sources, and pass every check, where the sources themselves are wrong. */
export function faultInSources(turn: TurnRecord, claims: Claim[]): Diagnosis | undefined {
  const cause = "stale_or_conflicting_sources";
  const sources = sourcesOf(turn, claims);
  const stale = sources.find(({ passage }) => passage.deprecated);
  if (stale) {
    return {
      cause,
      reason: `The answer rests on ${nameOf(stale.passage)}, which is deprecated.`,
      fix: "Remove that document, or write a current one that answers this question.",
      evidence: [quoting(stale.passage, stale.quote)],
    };
  }
  for (const source of sources) {
    const rival = rivalOf(source, turn);
    if (!rival) continue;
    return {
      cause,
      reason: `${nameOf(source.passage)} and ${nameOf(rival.passage)} give different figures for the same thing.`,
      fix: "Correct the document that is wrong, or mark it as deprecated.",
      evidence: [source, rival].map(({ passage, quote }) => quoting(passage, quote)),
    };
  }
  return undefined;
}
