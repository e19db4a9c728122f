interface Answer {
  answer: string;
  contexts: readonly { text: string }[];
}

const words = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The share of the answer's words that no passage has. */
export function wordOverlapRisk({ answer, contexts }: Answer): number {
  const known = new Set(contexts.flatMap(({ text }) => words(text)));
  const written = words(answer);
  return written.filter((word) => !known.has(word)).length / (written.length || 1);
}

/** Longer answers hold more mistakes, so length alone ranks them better than chance. */
export function answerLength({ answer }: Answer): number {
  return words(answer).length;
}
