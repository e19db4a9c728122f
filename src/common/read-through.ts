import type { LRUCache } from "lru-cache";

/** The values of these keys in the order given, with one `read` for all that the cache lacks. It may find only some. */
export async function readThrough<Key extends string | number, Value extends object>(
  cache: LRUCache<Key, Value>,
  keys: Key[],
  read: (missing: Key[]) => Promise<Map<Key, Value>>,
): Promise<Value[]> {
  const cached = keys.map((key) => cache.get(key));
  const missing = [...new Set(keys.filter((_, place) => !cached[place]))];
  const found = missing.length > 0 ? await read(missing) : undefined;
  found?.forEach((value, key) => void cache.set(key, value));
  return keys.map((key, place) => cached[place] ?? found?.get(key)).filter((value) => value !== undefined);
}
