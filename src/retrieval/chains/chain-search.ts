import { sum } from "../../common/arithmetic.js";
import type { Passage } from "../../contract/passage.js";
import { slotOf } from "../../store/documents/catalog.js";
import type { IndexView } from "../../store/documents/index-view.js";
import { scoreAll } from "../bm25.js";
import type { FirstPass } from "../first-pass.js";
import { best } from "../ranking.js";
import { type Evidence, emptyChain, nextSteps, weighEvidence } from "./beam.js";
import type { Candidate } from "./candidate.js";
import { namedInQuestion } from "./leads.js";
import { StepModel, type Weights } from "./model.js";
import { type Chain, Pool } from "./pool.js";
import { type Linked, linkTo, present } from "./present.js";
import { createProfileReader } from "./profile-cache.js";
import { Question } from "./question.js";
import { FITTED_WEIGHTS } from "./weights.js";

/** How many of the first pass's passages may open a chain. */
export const OPENINGS = 20;
const OPENING_DOCUMENTS = 14;
const EXACTNESS = 6;
/** The weights know only words, so a ranking by meaning gets the larger say in where chains start. */
const SEMANTIC_SHARE = 2 / 3;
/** On text unlike any that they were fitted to, the weights can be too sure. */
const KEYWORD_SHARE = 0.03;
export class ChainSearch {
  readonly model: StepModel;
  readonly #readProfiles = createProfileReader();

  constructor(weights: Weights = FITTED_WEIGHTS) {
    this.model = new StepModel(weights);
  }

  /** The first pass's passages, and those about something that the question names. */
  async open({ view, query, terms, passages }: FirstPass): Promise<Pool> {
    const pool = new Pool(view, new Question(query, terms), this.#readProfiles);
    const scores = scoreAll(view, terms);
    const found = slotsOf(
      view,
      passages.map(({ id }) => id),
    );
    await pool.add([
      ...found,
      ...bestOfEachDocument(view, scores),
      ...(await namedInQuestion(view, pool.question, scores)),
    ]);
    return pool;
  }

  async search(firstPass: FirstPass, k: number): Promise<Linked> {
    const pool = await this.open(firstPass);
    const openings = favourExact(nextSteps(pool, this.model, emptyChain(pool)), pool.question);
    const share = firstPass.semantic ? SEMANTIC_SHARE : KEYWORD_SHARE;
    const evidence = await weighEvidence(pool, this.model, blend(openings, firstPass.passages, share));
    return present(pool, evidence, k);
  }

  async follow(view: IndexView, question: Question, from: number[], k: number): Promise<Linked> {
    const pool = new Pool(view, question, this.#readProfiles);
    const origins = await pool.add(slotsOf(view, from));
    const chains = origins.map((origin) => ({ members: [origin], chance: 1, prospects: [] }));
    await pool.extend(chains);
    const evidence = new Map<Candidate, Evidence>();
    for (const after of chains) {
      for (const { members, chance } of nextSteps(pool, this.model, after)) {
        const candidate = members[1];
        if (!candidate || origins.includes(candidate) || chance <= (evidence.get(candidate)?.chance ?? -1)) continue;
        if (linkTo(pool, candidate, after.members)) evidence.set(candidate, { candidate, chance, after });
      }
    }
    return present(pool, [...evidence.values()], k, origins);
  }
}

function slotsOf({ catalog, sees }: IndexView, ids: number[]): number[] {
  return ids.map((id) => slotOf(catalog, id)).filter(sees);
}

/** One long document can fill the first pass. */
function bestOfEachDocument(view: IndexView, scores: Float32Array): number[] {
  const slots = best(view, scores, 5 * OPENINGS).map(({ slot }) => slot);
  const documents = slots.map((slot) => view.catalog.documents[slot]);
  return slots.filter((_, rank) => documents.indexOf(documents[rank]) === rank).slice(0, OPENING_DOCUMENTS);
}

/** The fitted questions hold few identifiers, so the weights never learnt that their parts are no match for them. */
function favourExact(openings: Chain[], question: Question): Chain[] {
  const odds = openings.map(({ members, chance }) => {
    const missing = question.identifiers & ~(members[0]?.held ?? 0);
    return chance * Math.exp(-EXACTNESS * question.weightOf(missing));
  });
  const total = sum(odds);
  return openings.map((opening, index) => ({ ...opening, chance: (odds[index] ?? 0) / total }));
}

/** Hands out a share of the chance by first-pass rank: a half of it, then a sixth, a twelfth, and so on. */
function blend(openings: Chain[], passages: Passage[], share: number): Chain[] {
  return openings.map(({ members, chance, prospects }) => {
    const rank = passages.findIndex(({ id }) => id === members[0]?.profile.passage.id) + 1;
    return { members, prospects, chance: (1 - share) * chance + (rank ? share / (rank * (rank + 1)) : 0) };
  });
}
