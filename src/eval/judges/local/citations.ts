import type { Sample, SampleContext } from "../../sample.js";
import { answerParts } from "../answer-parts.js";
import type { CitationVerdict } from "../judge.js";
import { checkClaim } from "./faithfulness/check.js";
import { extractClaims } from "./faithfulness/claims.js";
import { coverage, passageTerms, termSet } from "./overlap.js";

/** A passage supports its sentence alone, or adds something to the passages cited with it that together do. */
export function checkCitations(sample: Sample): CitationVerdict[] {
  return answerParts(sample).flatMap(({ statement: sentence, cites }) => {
    const claims = cites.length > 0 ? extractClaims(sentence).map(({ statement }) => statement) : [];
    if (claims.length === 0) return [];
    const supports = (passages: SampleContext[]): boolean =>
      claims.every((claim) => checkClaim(claim, passages).verdict === "supported");
    const covered = (passages: SampleContext[]): number =>
      coverage(termSet(...claims), new Set(passages.flatMap((passage) => [...passageTerms(passage)])));
    const cited = sample.contexts.filter((_, index) => cites.some(({ context }) => context === index));

    return cites.map(({ marker, context }) => {
      const passage = context === undefined ? undefined : sample.contexts[context];
      const others = cited.filter((other) => other !== passage);
      const supported =
        passage !== undefined &&
        (supports([passage]) || (others.length > 0 && covered(cited) > covered(others) && supports(cited)));
      return { sentence, marker, context, supported };
    });
  });
}
