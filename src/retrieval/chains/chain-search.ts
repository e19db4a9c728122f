import type { Passage } from "../../contract/passage.js";
import { slotOf } from "../../store/documents/catalog.js";
import type { IndexView } from "../../store/documents/index-view.js";
import { DEPRECATED_SHARE, rankOrder } from "../bm25.js";
import type { FirstPass } from "../first-pass.js";
import type { Link } from "../types.js";
import { byChance, type Chain, type Evidence, nextSteps, weighEvidence } from "./beam.js";
import type { Candidate } from "./candidate.js";
import { viaOf } from "./connection.js";
import { StepModel, type Weights } from "./model.js";
import { Pool } from "./pool.js";
import { createProfileReader } from "./profile-cache.js";
import { Question } from "./question.js";
import { FITTED_WEIGHTS } from "./weights.js";

/** How many of the first pass's passages may open a chain. */
export const OPENINGS = 20;
/** The share of two passages' words that they must have in common for one to be dropped as a copy. */
const COPY_SHARE = 0.9;

export interface Linked {
  passages: Passage[];
  links: Link[];
}

export class ChainSearch {
  readonly model: StepModel;
  readonly #readProfiles = createProfileReader();

  constructor(weights: Weights = FITTED_WEIGHTS) {
    this.model = new StepModel(weights);
  }

  /** The first pass's passages, and those about something that the question names. */
  async open({ view, query, terms, scores, passages }: FirstPass): Promise<Pool> {
    const pool = new Pool(view, new Question(query, terms), this.#readProfiles);
    await pool.add([
      ...slotsOf(
        view,
        passages.map(({ id }) => id),
      ),
      ...(await pool.named(scores)),
    ]);
    return pool;
  }

  async search(firstPass: FirstPass, k: number): Promise<Linked> {
    const pool = await this.open(firstPass);
    const openings = nextSteps(pool, this.model, []);
    const evidence = await weighEvidence(
      pool,
      this.model,
      firstPass.semantic ? blend(openings, firstPass.passages) : openings,
    );
    return present(pool, evidence, k);
  }

  async follow(view: IndexView, question: Question, from: number[], k: number): Promise<Linked> {
    const pool = new Pool(view, question, this.#readProfiles);
    const origins = await pool.add(slotsOf(view, from));
    await pool.extend(origins.map((origin) => [origin]));
    const evidence = new Map<Candidate, Evidence>();
    for (const origin of origins) {
      for (const { members, chance } of nextSteps(pool, this.model, [origin])) {
        const candidate = members[1];
        if (!candidate || origins.includes(candidate) || chance <= (evidence.get(candidate)?.chance ?? -1)) continue;
        const after = { members: [origin], chance };
        if (linkTo(pool, candidate, after.members)) evidence.set(candidate, { candidate, chance, after });
      }
    }
    return present(pool, [...evidence.values()], k, origins);
  }
}

function slotsOf({ catalog, sees }: IndexView, ids: number[]): number[] {
  return ids.map((id) => slotOf(catalog, id)).filter(sees);
}

/** The weights know only words, so a ranking by meaning gets the larger say in where chains start. */
function blend(openings: Chain[], passages: Passage[]): Chain[] {
  return openings.map(({ members, chance }) => {
    const rank = passages.findIndex(({ id }) => id === members[0]?.profile.passage.id) + 1;
    return { members, chance: chance / 3 + (rank ? 2 / 3 / (rank * (rank + 1)) : 0) };
  });
}

function present(pool: Pool, evidence: Evidence[], k: number, origins: Candidate[] = []): Linked {
  const order = rankOrder(pool.view);
  const ranked = evidence
    .map(({ candidate, chance, after }) => {
      const score = Math.min(1, chance) * (candidate.profile.passage.deprecated ? DEPRECATED_SHARE : 1);
      return { candidate, after, slot: candidate.slot, score };
    })
    .sort(order);
  const kept: typeof ranked = [];
  for (const entry of ranked) {
    if (kept.length === k) break;
    if (!kept.some((other) => isCopy(other.candidate, entry.candidate))) kept.push(entry);
  }
  const shown = new Set([...origins, ...kept.map(({ candidate }) => candidate)]);
  return {
    passages: kept.map(({ candidate, score }) => ({ ...candidate.profile.passage, score })),
    links: kept.flatMap(
      ({ candidate, after }) =>
        linkTo(
          pool,
          candidate,
          after.members.filter((one) => shown.has(one)),
        ) ?? [],
    ),
  };
}

function linkTo(pool: Pool, to: Candidate, members: Candidate[]): Link | undefined {
  const [link] = members
    .flatMap((from) => {
      const connection = pool.connection(from, to);
      const via = viaOf(from, to, connection);
      const { forward, backward, bridge } = connection;
      const chance = 2 * (forward?.certainty ?? 0) + (backward?.certainty ?? 0) + (bridge?.rarity ?? 0);
      return via ? { from: from.profile.passage.id, to: to.profile.passage.id, via, chance } : [];
    })
    .sort(byChance);
  return link && { from: link.from, to: link.to, via: link.via };
}

function isCopy(a: Candidate, b: Candidate): boolean {
  return a.held === b.held && a.profile.keys === b.profile.keys && COPY_SHARE > 0;
}
