import { sumOf } from "../../common/arithmetic.js";
import { groupBy } from "../../common/group-by.js";
import type { Link, SearchResult } from "../types.js";
import { byChance, type Evidence } from "./beam.js";
import type { Candidate } from "./candidate.js";
import { viaOf } from "./connection.js";
import { isCopy } from "./copies.js";
import type { Pool } from "./pool.js";

export type Linked = Pick<SearchResult, "passages" | "links">;

/** Lower than for keyword scores, since a small lead there becomes a large one here. */
const DEPRECATED_SHARE = 0.1;
/** Chances that agree to this many digits are a tie, which the newer document wins. */
const DIGITS = 2;

/** The best `k` passages, and the links that reach them from each other or from the `origins`. */
export function present(pool: Pool, evidence: Evidence[], k: number, origins: Candidate[] = []): Linked {
  const timeOf = ({ candidate }: Evidence): number => pool.view.catalog.times[candidate.slot] ?? 0;
  const ranked = byDocument(evidence)
    .sort(byChance)
    .map((one) => ({ ...one, chance: Number(one.chance.toPrecision(DIGITS)) }))
    .sort((a, b) => b.chance - a.chance || timeOf(b) - timeOf(a) || 0);

  const kept: Evidence[] = [];
  for (const one of ranked) {
    if (kept.length === k) break;
    if (!kept.some((better) => isCopy(one.candidate, better.candidate))) kept.push(one);
  }
  const shown = new Set([...origins, ...kept.map(({ candidate }) => candidate)]);
  return {
    passages: kept.map(({ candidate, chance }) => ({ ...candidate.profile.passage, score: chance })),
    links: kept.flatMap(({ candidate, after }) => {
      const from = after.members.filter((member) => shown.has(member));
      return linkTo(pool, candidate, from) ?? [];
    }),
  };
}

/** The surest link from any of the members. */
export function linkTo(pool: Pool, to: Candidate, members: Candidate[]): Link | undefined {
  const [best] = members
    .flatMap((from) => {
      const connection = pool.connection(from, to);
      const via = viaOf(from, to, connection);
      const { forward, backward, bridge } = connection;
      const strength = 2 * (forward?.certainty ?? 0) + (backward?.certainty ?? 0) + (bridge?.rarity ?? 0);
      return via ? { link: { from: from.profile.passage.id, to: to.profile.passage.id, via }, strength } : [];
    })
    .sort((a, b) => b.strength - a.strength);
  return best?.link;
}

/** A document's best passage speaks for all of them, so that they neither split its vote nor crowd out the rest. */
function byDocument(evidence: Evidence[]): Evidence[] {
  const groups = groupBy(evidence.toSorted(byChance), ({ candidate }) => candidate.profile.passage.documentId);
  return [...groups.values()].flatMap((group) => {
    const total = sumOf(group, ({ chance }) => chance);
    return group.map((one, place) => {
      const chance = Math.min(1, place === 0 ? total : one.chance) / (place + 1);
      return { ...one, chance: one.candidate.profile.passage.deprecated ? chance * DEPRECATED_SHARE : chance };
    });
  });
}
