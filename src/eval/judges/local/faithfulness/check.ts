import type { Claim } from "../../../../contract/score.js";
import { sentences } from "../../../../text/sentences.js";
import { extractClaims } from "./claims.js";

export interface Context {
  text: string;
  title?: string;
}

export interface FaithfulnessInput {
  question: string;
  answer: string;
  contexts: readonly Context[];
}

export interface Faithfulness {
  /** Empty where the answer asserts nothing. */
  claims: Claim[];
  /** The estimated chance that the answer holds any unsupported claim. */
  risk: number;
  passed: boolean;
}

const words = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

export function checkFaithfulness({ answer, contexts }: FaithfulnessInput): Faithfulness {
  const claims = extractClaims(answer).map(({ text }) => checkClaim(text, contexts));
  const unsupported = claims.filter(({ verdict }) => verdict !== "supported").length;
  return { claims, risk: 1 - 0.4 ** unsupported, passed: unsupported === 0 };
}

/** Checks one sentence against these passages alone. */
export function checkClaim(text: string, contexts: readonly Context[]): Claim {
  const claimed = words(text);
  const share = (source: string): number => {
    const known = new Set(words(source));
    return claimed.filter((word) => known.has(word)).length / claimed.length;
  };
  const [best] = contexts
    .flatMap((passage, context) => sentences(passage.text).map(({ text: quote }) => ({ context, quote })))
    .sort((a, b) => share(b.quote) - share(a.quote));
  const supported = best && share(contexts.map((passage) => `${passage.title ?? ""} ${passage.text}`).join(" ")) >= 0.6;
  return supported ? { text, verdict: "supported", evidence: best } : { text, verdict: "unsupported" };
}
