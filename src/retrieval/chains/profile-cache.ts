import { LRUCache } from "lru-cache";
import type { IndexView } from "../../store/documents/index-view.js";
import { type Profile, profileOf } from "./profile.js";

export type ProfileReader = (view: IndexView, ids: number[]) => Promise<Profile[]>;

/** About 50 MB of profiles. */
const MOST_CHARACTERS = 2_000_000;

/** A chunk never changes under its id, and the view has already decided which ids its caller may see. */
export function createProfileReader(): ProfileReader {
  const cache = new LRUCache<number, Profile>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: (profile) => profile.text.length + 100,
  });
  return async (view, ids) => {
    const found = new Map(ids.map((id) => [id, cache.get(id)]));
    for (const row of await view.rows(ids.filter((id) => !found.get(id)))) {
      const profile = profileOf(row);
      found.set(row.id, profile);
      cache.set(row.id, profile);
    }
    return ids.flatMap((id) => found.get(id) ?? []);
  };
}
