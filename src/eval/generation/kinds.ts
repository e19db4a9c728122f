import { sum } from "../../common/arithmetic.js";
import { UsageError } from "../../errors.js";

export const QUESTION_KINDS = ["simple", "reasoning", "multi-hop", "comparative", "unanswerable"] as const;
export type QuestionKind = (typeof QUESTION_KINDS)[number];

/** Relative weights. */
export type Mix = Partial<Record<QuestionKind, number>>;

export const DEFAULT_MIX: Mix = { simple: 3, reasoning: 2, "multi-hop": 3, comparative: 1, unanswerable: 1 };

/** Reads `simple=2,multi-hop=1`. A kind with no weight counts as 1. */
export function parseMix(text: string): Mix {
  const mix: Mix = {};
  for (const part of text.split(",")) {
    const [name = "", weight = "1"] = part.split("=").map((piece) => piece.trim());
    const kind = QUESTION_KINDS.find((known) => known === name.replace("_", "-"));
    if (!kind || !/^\d*\.?\d+$/.test(weight)) {
      throw new UsageError(
        `Cannot read "${part}" in the mix. Write it like simple=2,multi-hop=1, with the kinds ${QUESTION_KINDS.join(", ")}.`,
      );
    }
    mix[kind] = Number(weight);
  }
  if (sum(Object.values(mix)) === 0) throw new UsageError("The mix needs a kind with a weight above 0.");
  return mix;
}

/** Always takes the kind that is furthest behind its share, so that a run cut short is still in proportion. */
export function kindsFor(count: number, mix: Mix): QuestionKind[] {
  const shares = QUESTION_KINDS.map((kind) => ({ kind, weight: mix[kind] ?? 0, taken: 0 }));
  const claim = ({ weight, taken }: (typeof shares)[number]): number => weight / (2 * taken + 1);
  return Array.from({ length: count }, () => {
    const next = shares.reduce((best, share) => (claim(share) > claim(best) ? share : best));
    next.taken++;
    return next.kind;
  });
}
