import { type Catalog, slotOf } from "./catalog.js";

/** The chunks that hold a key, by ascending slot, and how often each does. */
export interface Postings {
  slots: Int32Array;
  counts: Uint8Array;
}

const NO_POSTINGS: Postings = { slots: new Int32Array(), counts: new Uint8Array() };

/** `occurrences` are chunk ids, ascending, once for each time that the chunk holds the key. */
export function toPostings(catalog: Catalog, occurrences: number[]): Postings {
  if (occurrences.length === 0) return NO_POSTINGS;
  const slots = new Int32Array(occurrences.length);
  const counts = new Uint8Array(occurrences.length);
  let size = 0;
  for (let start = 0, end = 1; start < occurrences.length; start = end++) {
    while (end < occurrences.length && occurrences[end] === occurrences[start]) end++;
    const slot = slotOf(catalog, occurrences[start] ?? 0);
    if (slot < 0) continue;
    slots[size] = slot;
    counts[size++] = Math.min(end - start, 255);
  }
  return { slots: slots.slice(0, size), counts: counts.slice(0, size) };
}

export function masked({ slots, counts }: Postings, mask: Uint8Array): Postings {
  const kept = { slots: new Int32Array(slots.length), counts: new Uint8Array(slots.length) };
  let size = 0;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index] ?? 0;
    if (!mask[slot]) continue;
    kept.slots[size] = slot;
    kept.counts[size++] = counts[index] ?? 0;
  }
  return { slots: kept.slots.subarray(0, size), counts: kept.counts.subarray(0, size) };
}
