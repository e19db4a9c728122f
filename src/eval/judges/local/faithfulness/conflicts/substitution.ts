import type { Alignment, Edit } from "../align.js";
import { areOpposites, isCommon } from "../lexicon.js";
import { carriesMeaning, holds, isCapital, isDetail, isOrdinary, sameToken, type Token } from "../tokens.js";
import { areComparable, isAlias, isRounded } from "./equivalents.js";

/** So many words must match around a change, in a sentence that was otherwise reworded. */
const ANCHOR = 3;
const LONGEST_REPLACED = 6;

/** A claim's word, and the source's words that stand in its place. */
interface Replacement {
  token: Token;
  rivals: Token[];
  edit: Edit;
}

/** Whether the claim copies its source but for a number, a name or an opposite word. */
export function altersCopy(claim: Token[], alignment: Alignment): boolean {
  const changes = alignment.edits.filter(({ claimed, before, after }) => claimed.length > 0 || (before && after));
  const swapsDetails = (edit: Edit): boolean =>
    edit.claimed.length > 0 &&
    edit.claimed.every((token) => !isOrdinary(token) || (isCapital(token) && edit.claimed.length <= 3)) &&
    (changes.length === 1 || facing(edit).some(isDetail));
  const onlyDetails = alignment.matches.length >= 2 && changes.every(swapsDetails);
  const oneWord = alignment.matches.length >= ANCHOR && changes.length === 1 && changes[0]?.claimed.length === 1;
  return replacements(claim, alignment).some(({ token, rivals }) =>
    rivals.some((rival) => (onlyDetails && replaces(token, rival)) || (oneWord && opposes(token, rival, claim))),
  );
}

/** Whether a reworded claim keeps a phrase of its source, but with another number or name in it. */
export function altersPhrase(claim: Token[], alignment: Alignment, others: Alignment[]): boolean {
  const { source } = alignment;
  const newWords = claim.filter((token) => isOrdinary(token) && !source.keys.has(token.key)).length;
  return replacements(claim, alignment).some(({ token, rivals, edit }) => {
    if (edit.before + edit.after < ANCHOR || rivals.length > LONGEST_REPLACED) return false;
    if (holds(source.tokens, token) || others.some((other) => accountsFor(other, token))) return false;
    if (token.kind === "name" && (isCommon(token.key) || newWords > 1)) return false;
    return rivals.some((rival) => areComparable(token, rival) && !holds(claim, rival));
  });
}

function replacements(claim: Token[], { edits, source }: Alignment): Replacement[] {
  return edits.flatMap((edit) => {
    const written = facing(edit);
    return besideMatches(edit)
      .filter((token) => !holds(edit.written, token))
      .filter((token) => !isAlias(token, edit.claimed, written) && !isRounded(token, claim, source.tokens))
      .map((token) => {
        const isRival = (other: Token): boolean =>
          !holds(edit.claimed, other) && !(holds(claim, other) && areListedTogether(token, other, source.tokens));
        return { token, edit, rivals: written.filter(isRival) };
      });
  });
}

/** At either end of a claim, only the source's nearest words stand in the same place. */
function facing({ written, before, after }: Edit): Token[] {
  if (before > 0 && after > 0) return written;
  const outwards = before === 0 ? written.toReversed() : written;
  const first = outwards.findIndex(carriesMeaning);
  const end = outwards.findIndex((token, at) => at > first && isOrdinary(token));
  const nearest = outwards.slice(0, end < 0 ? undefined : end);
  return before === 0 ? nearest.reverse() : nearest;
}

/** The changed words that no other new word separates from the matching text. */
function besideMatches({ claimed, before, after }: Edit): Token[] {
  const isNew = (token: Token): boolean => isOrdinary(token) && !isCapital(token);
  return claimed.filter(
    (token, at) =>
      carriesMeaning(token) &&
      ((before > 0 && !claimed.slice(0, at).some(isNew)) || (after > 0 && !claimed.slice(at + 1).some(isNew))),
  );
}

function replaces(token: Token, rival: Token): boolean {
  if (token.quantity || rival.quantity) return token.kind === rival.kind;
  if (token.kind === "name" && rival.kind === "name") return true;
  // A sentence's first word has a capital whether or not it is a name.
  const pair = [token, rival];
  return pair.every((one) => carriesMeaning(one) && isCapital(one)) && pair.some(({ kind }) => kind === "name");
}

/** Opposite words, or two rates such as "per hour" and "per day". */
function opposes(token: Token, rival: Token, claim: Token[]): boolean {
  const areUnits = [token, rival].every((one) => one.kind === "word" && !isOrdinary(one));
  if (areUnits) return !claim.slice(0, claim.indexOf(token)).findLast(carriesMeaning)?.quantity?.unit;
  return areOpposites(token.key, rival.key) && token.negated === rival.negated;
}

/** The members of a list may come in any order. */
function areListedTogether(token: Token, rival: Token, source: Token[]): boolean {
  const places = [source.indexOf(rival), source.findIndex((other) => sameToken(other, token))];
  if (token.kind !== "name" || places.includes(-1)) return false;
  const between = source.slice(Math.min(...places), Math.max(...places));
  return between.every(({ kind, key }) => kind === "name" || key === "and" || key === "or");
}

/** A claim may join two sentences, and take this token from the other. */
function accountsFor({ matches }: Alignment, token: Token): boolean {
  const matched = matches.map(({ claimed }) => claimed).filter(carriesMeaning);
  return matched.includes(token) && matched.length >= ANCHOR;
}
