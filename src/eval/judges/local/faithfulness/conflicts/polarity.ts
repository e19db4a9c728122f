import { impliesNegation } from "../../../../../text/negation.js";
import type { Alignment } from "../align.js";
import { carriesMeaning, holds, sameToken, type Token } from "../tokens.js";

/** How much of a reworded claim must come from one sentence before their negations are compared. */
const SHARED = 0.6;
/** "No later than" and "must not exceed" set a limit, which is as often put without a negation. */
const LIMIT = /^(?:(?:lat|earli|few|short|long|high|low|great|small|larg)er|more|less|exceeds?)$/i;

/** Whether the claim copies its source but for one negation. */
export function negatesCopy({ matches, edits }: Alignment): boolean {
  const flips = matches.filter(({ claimed, written }) => claimed.negated !== written.negated);
  const inner = edits.filter(({ before, after }) => before > 0 && after > 0);
  return (
    flips.length === 1 &&
    !edits.some(({ claimed }) => claimed.some(carriesMeaning)) &&
    !inner.some(({ written }) => written.some(carriesMeaning))
  );
}

/** Whether a reworded claim denies what its source affirms, or the reverse, and no sentence as close agrees with it. */
export function negatesSense(claim: Token[], best: Alignment, others: Alignment[]): boolean {
  const claimed = claim.filter(carriesMeaning);
  const [written = [], ...rest] = [best, ...others].map(({ source }) => source.tokens.filter(carriesMeaning));
  const shared = (tokens: Token[]): number => claimed.filter((token) => holds(tokens, token)).length;
  const differs = (tokens: Token[]): boolean => deniesAlone(claimed, tokens) || deniesAlone(tokens, claimed);
  return (
    shared(written) >= Math.max(2, SHARED * claimed.length) &&
    differs(written) &&
    rest.every((tokens) => shared(tokens) < shared(written) || differs(tokens))
  );
}

/** Whether one text denies something that both speak of, and the other has no negation to match. */
function deniesAlone(one: Token[], other: Token[]): boolean {
  const restricts = other.some((token) => impliesNegation(token.text.toLowerCase()) && !holds(one, token));
  const denials = unanswered(one, other);
  // Two negations may cancel out, as in "cannot leave without approval".
  if (restricts || denials.length > 1 || unanswered(other, one).length > 0) return false;
  return denials.some((token) => {
    const clause = one.filter((word) => word.clause === token.clause);
    const elsewhere = one.filter((word) => word.clause !== token.clause);
    const shared = clause.filter((word) => holds(other, word) && !holds(elsewhere, word));
    const at = clause.indexOf(token);
    const bearsOnShared =
      shared.includes(token) ||
      (!LIMIT.test(token.text) && clause.slice(at + 1, at + 2).every((next) => shared.includes(next)));
    return bearsOnShared && shared.length >= Math.max(2, SHARED * Math.min(clause.length, other.length));
  });
}

function unanswered(tokens: Token[], against: Token[]): Token[] {
  return tokens.filter((token) => token.negated && !against.some((twin) => twin.negated && sameToken(twin, token)));
}
