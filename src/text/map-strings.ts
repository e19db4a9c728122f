/** A copy of a JSON value with every string changed, except under the given keys. */
export function mapStrings<T>(value: T, change: (text: string) => string, keep: ReadonlySet<string> = new Set()): T {
  if (typeof value === "string") return change(value) as T;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change, keep)) as T;
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    keep.has(key) ? item : mapStrings(item, change, keep),
  ]);
  return Object.fromEntries(entries);
}
