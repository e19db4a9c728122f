import { align } from "./align.js";
import { isRounded } from "./conflicts/equivalents.js";
import { findConflict } from "./conflicts/find-conflict.js";
import { type Context, Evidence, type Source, stretches } from "./evidence.js";
import { isCommon } from "./lexicon.js";
import { tokenize } from "./tokenize.js";
import { holds, isSubstantive, type Token } from "./tokens.js";

export type ClaimFeatures = Record<"newWords" | "scattered" | "newNumber" | "newName", number>;

/** What the passages show about one statement. No fitted weight plays a part in it. */
export interface Finding {
  features: ClaimFeatures;
  /** The sentence that it is closest to. */
  source?: Source;
  /** The sentence that it contradicts. */
  conflict?: Source;
  /** It has a figure or a proper name, or consists of words, that neither the passages nor the question have. */
  isInvented: boolean;
  /** Each of its words, and whether the passages have it in that very form. */
  spellings: [word: string, found: boolean][];
}

const NOTHING_NEW = { newWords: 0, scattered: 0, newNumber: 0, newName: 0 };
const INVENTED_SHARE = 0.7;

/** Compares statements with the passages that they should come from. */
export class Examiner {
  readonly evidence: Evidence;
  private readonly question: Token[];
  private readonly asked: Set<string>;

  constructor(question: string, contexts: readonly Context[]) {
    this.evidence = new Evidence(contexts);
    const parts = stretches(question).map(tokenize);
    this.question = parts.at(-1) ?? [];
    this.asked = new Set(parts.flat().map(({ key }) => key));
  }

  /** One finding, or several for a statement that runs on. */
  examine(statement: string): Finding[] {
    const claims = stretches(statement).map(tokenize);
    if (claims.flat().some(isSubstantive)) return claims.map((claim) => this.compare(claim, this.asked));
    // A bare "Yes." or "No." can be checked only so far: that the passages speak of what was asked.
    return [{ ...this.compare(this.question, new Set()), conflict: undefined }];
  }

  private compare(claim: Token[], asked: Set<string>): Finding {
    const { evidence } = this;
    const original = evidence.original(claim);
    const spellings: Finding["spellings"] = claim.map((token) => [
      token.text.toLowerCase(),
      evidence.hasSpelling(token),
    ]);
    if (original) return { features: NOTHING_NEW, source: original, isInvented: false, spellings };

    const sources = evidence.nearest(claim);
    const alignments = sources
      .map((source) => align(claim, source))
      .sort((a, b) => b.score - a.score || a.edits.length - b.edits.length);
    const words = claim.filter(isSubstantive);
    const isKnown = (word: Token): boolean =>
      evidence.has(word) ||
      asked.has(word.key) ||
      (word.kind === "number" && sources.some(({ tokens }) => holds(tokens, word) || isRounded(word, claim, tokens)));
    const fresh = words.filter((word) => !isKnown(word));
    const nearby = (source: Source): number =>
      words.filter((word) => [source.previous, source, source.next].some((one) => one && evidence.mentions(one, word)))
        .length;

    const newNumber = fresh.some(({ quantity, text }) => quantity && (quantity.unit || /\d/.test(text)));
    const newName = fresh.some(({ kind, key }) => kind === "name" && !isCommon(key));
    const features = {
      newWords: Math.log1p(new Set(fresh.map(({ key }) => key)).size),
      scattered: words.length > 0 ? 1 - Math.max(0, ...sources.map(nearby)) / words.length : 0,
      newNumber: Number(newNumber),
      newName: Number(newName),
    };
    const isInvented = newNumber || newName || (fresh.length >= 2 && fresh.length >= INVENTED_SHARE * words.length);
    return {
      features,
      source: alignments[0]?.source,
      conflict: findConflict(claim, alignments, evidence),
      isInvented,
      spellings,
    };
  }
}
