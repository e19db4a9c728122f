import { LRUCache } from "lru-cache";
import { readThrough } from "../../common/read-through.js";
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
  return (view, ids) =>
    readThrough(
      cache,
      ids,
      async (missing) => new Map((await view.rows(missing)).map((row) => [row.id, profileOf(row)])),
    );
}
