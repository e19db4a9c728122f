import type { IndexView } from "../store/documents/index-view.js";

/** The share of its score that a passage of a deprecated document keeps. */
const DEPRECATED_SHARE = 0.5;

export interface Ranked {
  slot: number;
  score: number;
}

/** Keeps the `k` best of the positive scores that it is offered, with deprecated documents demoted. */
export class Leaders {
  /** Best first. */
  readonly ranked: Ranked[] = [];
  #floor = Number.MIN_VALUE;

  constructor(
    private readonly view: IndexView,
    private readonly k: number,
  ) {}

  offer(slot: number, score: number): void {
    if (score >= this.#floor) this.#insert(demote(this.view, { slot, score }));
  }

  #insert(entry: Ranked): void {
    const { ranked, view, k } = this;
    let [low, high] = [0, ranked.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(view, ranked[middle] ?? entry, entry) < 0) low = middle + 1;
      else high = middle;
    }
    ranked.splice(low, 0, entry);
    if (ranked.length > k) ranked.pop();
    this.#floor = ranked[k - 1]?.score ?? this.#floor;
  }
}

/** The `k` best of scores that are held by slot. */
export function best(view: IndexView, scores: Float32Array, k: number): Ranked[] {
  const leaders = new Leaders(view, k);
  for (let slot = 0; slot < scores.length; slot++) leaders.offer(slot, scores[slot] ?? 0);
  return leaders.ranked;
}

/** All of them, best first, with deprecated documents demoted. */
export function inOrder(view: IndexView, entries: Ranked[]): Ranked[] {
  return entries.map((entry) => demote(view, entry)).sort((a, b) => compare(view, a, b));
}

function demote({ catalog }: IndexView, entry: Ranked): Ranked {
  return catalog.deprecated[entry.slot] ? { slot: entry.slot, score: entry.score * DEPRECATED_SHARE } : entry;
}

/** Newer documents win ties. */
function compare({ catalog: { times } }: IndexView, a: Ranked, b: Ranked): number {
  return b.score - a.score || (times[b.slot] ?? 0) - (times[a.slot] ?? 0) || a.slot - b.slot;
}
