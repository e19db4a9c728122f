import { slotOf } from "../../store/documents/catalog.js";
import type { IndexView } from "../../store/documents/index-view.js";
import { type Candidate, candidateOf } from "./candidate.js";
import { type Connection, connectionOf } from "./connection.js";
import { type Leads, leadsOf } from "./leads.js";
import type { ProfileReader } from "./profile-cache.js";
import type { Question } from "./question.js";

export interface Chain {
  members: Candidate[];
  chance: number;
  /** The candidates that stood a chance at the step before, and so may at the next. */
  prospects: Candidate[];
}

const LEAST_REACH = 0.3;

/** The passages under consideration for one question. It grows as links are followed. */
export class Pool {
  readonly #candidates = new Map<number, Candidate>();
  readonly #leads = new Map<Candidate, Leads>();
  readonly #connections = new Map<Candidate, Map<Candidate, Connection>>();

  constructor(
    readonly view: IndexView,
    readonly question: Question,
    private readonly readProfiles: ProfileReader,
  ) {}

  get candidates(): Candidate[] {
    return [...this.#candidates.values()];
  }

  /** Resolves to those that are still live, in the order given. */
  async add(slots: number[]): Promise<Candidate[]> {
    const { view, question } = this;
    const unknown = [...new Set(slots)].filter((slot) => !this.#candidates.has(slot));
    const ids = unknown.map((slot) => view.catalog.ids[slot] ?? 0);
    for (const profile of await this.readProfiles(view, ids)) {
      const slot = slotOf(view.catalog, profile.passage.id);
      this.#candidates.set(slot, candidateOf(view, question, slot, profile));
    }
    return this.#at(slots);
  }

  /** Brings in what the last passage of each chain leads to. An unlikely chain brings in less. */
  async extend(chains: Chain[]): Promise<void> {
    const pending = new Map<Candidate, Promise<number[]>>();
    for (const { members, chance } of chains) {
      const last = members.at(-1);
      if (!last || this.#leads.has(last) || pending.has(last)) continue;
      const reach = Math.min(1, LEAST_REACH + 1.5 * chance);
      const slots = leadsOf(this.view, this.question, { members, last, reach }).then((leads) => {
        this.#leads.set(last, leads);
        return leads.slots;
      });
      pending.set(last, slots);
    }
    await this.add((await Promise.all(pending.values())).flat());
  }

  /** What may come next in a chain that has been extended. */
  options({ members, prospects }: Chain): Candidate[] {
    const leads = members.flatMap((member) => this.#at(this.#leads.get(member)?.slots ?? []));
    return [...new Set([...prospects, ...leads])].filter((candidate) => !members.includes(candidate));
  }

  connection(from: Candidate, to: Candidate): Connection {
    const known = this.#connections.get(from) ?? new Map<Candidate, Connection>();
    const connection = known.get(to) ?? connectionOf(this.question, from, this.#leads.get(from)?.bridges ?? [], to);
    this.#connections.set(from, known.set(to, connection));
    return connection;
  }

  #at(slots: number[]): Candidate[] {
    return slots.map((slot) => this.#candidates.get(slot)).filter((candidate) => candidate !== undefined);
  }
}
