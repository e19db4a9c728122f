import { createHash } from "node:crypto";
import type { RecordMetadata } from "@pinecone-database/pinecone";
import type { Filter } from "../../contract/filter.js";
import { timeOfBound } from "../../store/documents/filters.js";
import type { DescribedVector } from "../../store/vectors/publications.js";
import type { VectorQuery } from "../../store/vectors/types.js";
import { storable } from "../../text/storable.js";

/*
 * Pinecone's filters differ from ours on lists, dates, missing fields and mixed types, so metadata is not sent as it is.
 * Each group and each value of a field becomes a hashed tag in one list, and each field that can be ranged over
 * becomes its least and greatest number: some item is above a bound exactly when the greatest is.
 */

/** Pinecone allows 40 kB. */
const MOST_BYTES = 38_000;
const OPEN = "open";
const RANGES = { $gt: "max", $gte: "max", $lt: "min", $lte: "min" } as const;

const hash = (...parts: string[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("base64url").slice(0, 12);
const groupTag = (group: string): string => hash("group", storable(group));
const valueTag = (name: string, json: string): string => hash("value", name, json);
const rangeKey = (end: "min" | "max", kind: "number" | "time", name: string): string => `${end}_${hash(kind, name)}`;

export function toMetadata({ space, groups, fields }: DescribedVector): RecordMetadata {
  const tags = new Set(groups.length === 0 ? [OPEN] : groups.map(groupTag));
  const ranges: Record<string, number> = {};
  for (const field of fields) {
    if (field.value !== null) tags.add(valueTag(field.name, field.value));
    for (const kind of ["number", "time"] as const) {
      const value = field[kind];
      if (value === null) continue;
      for (const end of ["min", "max"] as const) {
        const key = rangeKey(end, kind, field.name);
        ranges[key] = Math[end](ranges[key] ?? value, value);
      }
    }
  }
  const metadata = { space, tags: [...tags], ...ranges };
  // A record that is too large to describe matches every filter here, and is left to the check against the SQL store.
  return JSON.stringify(metadata).length <= MOST_BYTES ? metadata : { space, undescribed: true };
}

export function toFilter({ space, scope, filter = {} }: VectorQuery): object {
  const conditions = [
    ...(scope.groups === "all" ? [] : [{ tags: { $in: [OPEN, ...scope.groups.map(groupTag)] } }]),
    ...Object.entries(filter).flatMap(([name, condition]) => fieldConditions(storable(name), condition)),
  ];
  const inSpace = { space: { $eq: space } };
  if (conditions.length === 0) return inSpace;
  return { $and: [inSpace, { $or: [{ undescribed: { $eq: true } }, { $and: conditions }] }] };
}

function fieldConditions(name: string, given: Filter[string]): object[] {
  const condition = typeof given === "object" ? given : { $eq: given };
  const tag = (value: unknown): string => valueTag(name, JSON.stringify(value));
  const conditions: object[] = [];
  if (condition.$eq !== undefined) conditions.push({ tags: { $in: [tag(condition.$eq)] } });
  if (condition.$ne !== undefined) conditions.push({ tags: { $nin: [tag(condition.$ne)] } });
  // No value is null, so its tag matches nothing. It keeps the list from being empty, which Pinecone refuses.
  if (condition.$in !== undefined) conditions.push({ tags: { $in: [null, ...condition.$in].map(tag) } });
  for (const operator of Object.keys(RANGES) as (keyof typeof RANGES)[]) {
    const bound = condition[operator];
    if (bound === undefined) continue;
    const key = rangeKey(RANGES[operator], typeof bound === "number" ? "number" : "time", name);
    conditions.push({ [key]: { [operator]: typeof bound === "number" ? bound : timeOfBound(operator, bound) } });
  }
  return conditions;
}
