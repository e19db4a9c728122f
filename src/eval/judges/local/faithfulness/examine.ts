import { type Alignment, align } from "./align.js";
import { isRounded } from "./conflicts/equivalents.js";
import { findConflict } from "./conflicts/find-conflict.js";
import { type Context, Evidence, type Source, stretches } from "./evidence.js";
import { isCommon } from "./lexicon.js";
import { tokenize } from "./tokenize.js";
import { holds, isSubstantive, type Token } from "./tokens.js";

/** "New" is what neither the passages nor the question have. `scattered` is the share of words not found in one place. */
export type ClaimFeatures = Record<"newWords" | "scattered" | "newNumber" | "newName", number>;

/** What the passages show about one statement. No fitted weight plays a part in it. */
export interface Finding {
  features: ClaimFeatures;
  /** The sentence that it is closest to. */
  source?: Source;
  /** The sentence that it contradicts. */
  conflict?: Source;
  /** Too much of it is new for a paraphrase. */
  isInvented: boolean;
  /** Each of its words, and whether the passages have it in that very form. */
  spellings: [word: string, found: boolean][];
}

const NOTHING_NEW = { newWords: 0, scattered: 0, newNumber: 0, newName: 0 };
const INVENTED_SHARE = 0.7;
/** A claim this scattered shares its few known words with the passages by chance. */
const STRAY_SHARE = 0.75;
const SHORTEST_COPY = 4;

/** Compares an answer's statements with the passages that they should come from. */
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

  /** Each claim with its findings: one, or several where its statement runs on. */
  examine<Claim extends { statement: string }>(claims: readonly Claim[]): (Claim & { findings: Finding[] })[] {
    return claims.map((claim) => {
      const parts = stretches(claim.statement).map(tokenize);
      const findings = parts.flat().some(isSubstantive)
        ? parts.map((tokens) => this.compare(tokens, this.asked, claims.length === 1))
        : // A bare "Yes." or "No." can be checked only so far: that the passages speak of what was asked.
          [{ ...this.compare(this.question, new Set(), true), conflict: undefined }];
      return { ...claim, findings };
    });
  }

  private compare(claim: Token[], asked: Set<string>, isWholeAnswer: boolean): Finding {
    const { evidence } = this;
    const spellings = claim.map((token): [string, boolean] => [token.text.toLowerCase(), evidence.hasSpelling(token)]);
    const original = evidence.original(claim);
    if (original) return { features: NOTHING_NEW, source: original, isInvented: false, spellings };

    const sources = evidence.nearest(claim);
    const alignments = sources
      .map((source) => align(claim, source))
      .sort((a, b) => b.score - a.score || a.edits.length - b.edits.length);
    const isRestated = (word: Token): boolean =>
      word.kind === "number" && sources.some(({ tokens }) => holds(tokens, word) || isRounded(word, claim, tokens));
    const words = claim.filter(isSubstantive);
    const fresh = words.filter((word) => !evidence.has(word) && !asked.has(word.key) && !isRestated(word));
    const features = this.featuresOf(words, fresh, sources);

    // In a one-sentence answer, the words that the question lacks are the answer, however few.
    const told = isWholeAnswer ? words.filter(({ key }) => !asked.has(key)) : words;
    const isMostlyNew = fresh.length >= Math.max(isWholeAnswer ? 1 : 2, INVENTED_SHARE * told.length);
    const isStray = fresh.length >= Math.max(2, words.length / 2) && features.scattered >= STRAY_SHARE;
    return {
      features,
      source: alignments[0]?.source,
      conflict: findConflict(claim, alignments, evidence),
      isInvented:
        features.newNumber + features.newName > 0 || isMostlyNew || isStray || embellishes(fresh, alignments[0]),
      spellings,
    };
  }

  private featuresOf(words: Token[], fresh: Token[], sources: Source[]): ClaimFeatures {
    const foundAround = (source: Source): number => {
      const around = [source.previous, source, source.next].filter((one) => one !== undefined);
      return words.filter((word) => around.some((one) => this.evidence.mentions(one, word))).length;
    };
    return {
      newWords: Math.log1p(new Set(fresh.map(({ key }) => key)).size),
      scattered: words.length > 0 ? 1 - Math.max(0, ...sources.map(foundAround)) / words.length : 0,
      // A count in words, as in "two reasons", is usually the writer's own.
      newNumber: Number(fresh.some(({ quantity, text }) => quantity && (quantity.unit || /\d/.test(text)))),
      newName: Number(fresh.some(({ kind, key }) => kind === "name" && !isCommon(key))),
    };
  }
}

/** Whether a claim copies its source, and adds one phrase that is wholly new. */
function embellishes(fresh: Token[], alignment?: Alignment): boolean {
  if (!alignment || alignment.matches.length < SHORTEST_COPY || fresh.length < 2) return false;
  const [addition, ...others] = alignment.edits.filter(({ claimed }) => claimed.length > 0);
  return others.length === 0 && addition?.claimed.filter(isSubstantive).length === fresh.length;
}
