import type { Sample } from "../../sample.js";
import type { CitationVerdict } from "../judge.js";
import { contextOfMarker } from "../markers.js";
import { checkClaim } from "./faithfulness/check.js";
import { extractClaims } from "./faithfulness/claims.js";
import { coverage, passageTerms, termSet } from "./overlap.js";

/** A passage supports its sentence alone, or adds something to the passages cited with it that together do. */
export function checkCitations(sample: Sample): CitationVerdict[] {
  const supports = (statement: string, indexes: (number | undefined)[]): boolean => {
    const passages = sample.contexts.filter((_, index) => indexes.includes(index));
    return passages.length > 0 && checkClaim(statement, passages).verdict === "supported";
  };
  const covered = (statement: string, indexes: (number | undefined)[]): number => {
    const passages = sample.contexts.filter((_, index) => indexes.includes(index));
    return coverage(termSet(statement), new Set(passages.flatMap((passage) => [...passageTerms(passage)])));
  };

  return extractClaims(sample.answer).flatMap(({ text, statement, cites }) => {
    const markers = [...new Set(cites)];
    const cited = markers.map((marker) => contextOfMarker(sample, marker));
    return markers.map((marker, place) => {
      const context = cited[place];
      const others = cited.filter((other) => other !== context);
      const supported =
        supports(statement, [context]) ||
        (others.length > 0 && covered(statement, cited) > covered(statement, others) && supports(statement, cited));
      return { sentence: text, marker, context, supported };
    });
  });
}
