import type { Source } from "./evidence.js";
import { carriesMeaning, sameToken, type Token } from "./tokens.js";

/** A place where a claim departs from its source. */
export interface Edit {
  claimed: Token[];
  written: Token[];
  /** How many tokens match in a row on either side. */
  before: number;
  after: number;
}

export interface Alignment {
  source: Source;
  score: number;
  matches: { claimed: Token; written: Token }[];
  edits: Edit[];
}

const [MEANING, FUNCTION, SWAP, SKIP] = [3, 2, -0.4, -0.3];

/** A weighted diff of a claim against one sentence. Words before and after the matching stretch cost nothing. */
export function align(claim: Token[], source: Source): Alignment {
  const { tokens } = source;
  const width = tokens.length + 1;
  const table = new Float64Array((claim.length + 1) * width);
  const at = (i: number, j: number): number => table[i * width + j] ?? 0;
  let best = { i: 0, j: 0, score: 0 };
  for (const [i, claimed] of claim.entries()) {
    for (let j = 0; j < tokens.length; j++) {
      const score = Math.max(0, at(i, j) + gain(claimed, tokens[j]), at(i, j + 1) + SKIP, at(i + 1, j) + SKIP);
      table[(i + 1) * width + j + 1] = score;
      if (score > best.score) best = { i: i + 1, j: j + 1, score };
    }
  }

  const path: [number, number][] = [];
  for (let { i, j } = best; at(i, j) > 0; ) {
    const diagonal = gain(claim[i - 1], tokens[j - 1]);
    if (at(i, j) === at(i - 1, j - 1) + diagonal) {
      [i, j] = [i - 1, j - 1];
      if (diagonal > 0) path.unshift([i, j]);
    } else if (at(i, j) === at(i - 1, j) + SKIP) i--;
    else j--;
  }
  return { source, score: best.score, ...diff(claim, tokens, path) };
}

function gain(claimed?: Token, written?: Token): number {
  if (!claimed || !written || !sameToken(claimed, written)) return SWAP;
  return (carriesMeaning(claimed) ? MEANING : FUNCTION) - (claimed.negated === written.negated ? 0 : 0.1);
}

function diff(claim: Token[], tokens: Token[], path: [number, number][]): Pick<Alignment, "matches" | "edits"> {
  const matches: Alignment["matches"] = [];
  const edits: Edit[] = [];
  let [nextI, nextJ, run] = [0, 0, 0];
  for (const [i, j] of [...path, [claim.length, tokens.length] as const]) {
    if (i > nextI || j > nextJ) {
      edits.push({ claimed: claim.slice(nextI, i), written: tokens.slice(nextJ, j), before: run, after: 0 });
      run = 0;
    }
    const [claimed, written, last] = [claim[i], tokens[j], edits.at(-1)];
    if (!claimed || !written) break;
    matches.push({ claimed, written });
    if (last) last.after++;
    [nextI, nextJ, run] = [i + 1, j + 1, run + 1];
  }
  return { matches, edits };
}
