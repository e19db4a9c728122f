import type { Passage } from "../../contract/passage.js";
import type { Diagnosis } from "../../contract/score.js";
import { sentences } from "../../text/sentences.js";
import { coverage, termSet } from "../judges/local/overlap.js";

type Evidence = Diagnosis["evidence"][number];

const LONGEST_QUOTE = 400;

export function quoting({ documentId, title }: Passage, quote: string): Evidence {
  return { documentId, title, quote: quote.slice(0, LONGEST_QUOTE).toWellFormed() };
}

/** The sentence of a passage that bears most on a question. */
export function bestSentence(passage: Passage, question: string): Evidence {
  const asked = termSet(question);
  const [best] = sentences(passage.text)
    .map(({ text }) => ({ text, share: coverage(asked, termSet(text)) }))
    .sort((a, b) => b.share - a.share);
  return quoting(passage, best?.text ?? passage.text);
}

export function nameOf({ title, documentId }: Passage): string {
  return `"${title || documentId}"`;
}
