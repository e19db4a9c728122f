import type { Candidate } from "./candidate.js";
import { featureRows } from "./features.js";
import type { StepModel } from "./model.js";
import type { Chain, Pool } from "./pool.js";
import { progressOf } from "./step.js";

export const LONGEST_CHAIN = 4;
const WIDTH = 3;
const PROSPECTS = 12;
/** A chain less likely than this is not worth the look-ups that extending it takes. */
const LEAST_CHANCE = 0.04;

export interface Evidence {
  candidate: Candidate;
  /** The chance that it is part of the chain that answers the question. */
  chance: number;
  /** The likeliest chain that it extends. */
  after: Pick<Chain, "members" | "chance">;
}

/** The chance of each candidate being the next in the chain. What is left over is the chance that the chain ends. */
export function nextSteps(pool: Pool, model: StepModel, chain: Chain): Chain[] {
  const { members } = chain;
  const options = pool.options(chain);
  const chances = model.chances(featureRows(progressOf(pool, members), options), members.length > 0);
  const steps = options.map((next, index) => ({ next, chance: chain.chance * (chances[index + 1] ?? 0) }));
  const prospects = steps
    .sort(byChance)
    .slice(0, members.length === 0 ? undefined : PROSPECTS)
    .map(({ next }) => next);
  return steps.map(({ next, chance }) => ({ members: [...members, next], chance, prospects }));
}

export function emptyChain(pool: Pool): Chain {
  return { members: [], chance: 1, prospects: pool.candidates };
}

/**
 * Grows the likeliest chains a passage at a time, and credits each passage with every chain that reaches it.
 * A passage that several readings of the question need therefore beats one that only the best reading wants.
 */
export async function weighEvidence(pool: Pool, model: StepModel, openings: Chain[]): Promise<Evidence[]> {
  const evidence = new Map<Candidate, Evidence>();
  let chains = openings;
  for (let length = 1; ; length++) {
    for (const { members, chance } of chains) {
      const candidate = members.at(-1);
      if (!candidate) continue;
      const after = { members: members.slice(0, -1), chance };
      const known = evidence.get(candidate) ?? { candidate, chance: 0, after };
      known.chance += chance;
      if (chance > known.after.chance) known.after = after;
      evidence.set(candidate, known);
    }
    const beam = length < LONGEST_CHAIN ? likeliest(chains) : [];
    if (beam.length === 0) return [...evidence.values()];
    await pool.extend(beam);
    chains = beam.flatMap((chain) => nextSteps(pool, model, chain));
  }
}

/** Chains with the same passages in another order are one chain. */
function likeliest(chains: Chain[]): Chain[] {
  const merged = new Map<string, Chain>();
  for (const { members, chance, prospects } of chains
    .filter((chain) => chain.chance > LEAST_CHANCE / 10)
    .sort(byChance)) {
    const key = members
      .map(({ slot }) => slot)
      .sort()
      .join();
    const known = merged.get(key);
    merged.set(key, { members: known?.members ?? members, chance: chance + (known?.chance ?? 0), prospects });
  }
  return [...merged.values()]
    .filter(({ chance }) => chance >= LEAST_CHANCE)
    .sort(byChance)
    .slice(0, WIDTH);
}

export function byChance(a: { chance: number }, b: { chance: number }): number {
  return b.chance - a.chance;
}
