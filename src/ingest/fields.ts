import type { Metadata } from "../contract/passage.js";
import { UsageError } from "../errors.js";
import type { NewDocument } from "../store/document-types.js";
import { singleSpaced } from "../text/spacing.js";
import { storable } from "../text/storable.js";
import { isoDate } from "./dates.js";

export type Described = Omit<NewDocument, "documentId" | "hash" | "chunks">;

const DATE_FIELDS = ["updated", "last_updated", "lastmod", "modified", "date", "published"];
const DEPRECATED_STATUS = /^(deprecated|outdated|obsolete|superseded|archived)$/i;
const MAX_DEPTH = 4;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** In any case and the usual spellings, since a restriction that goes unnoticed publishes the page. */
export function namesGroups(field: string): boolean {
  return /^((access|allowed)[_ -]?)?groups$/i.test(field.trim());
}

/** A list of names, or one string of them with commas between. */
export function readGroups(value: unknown): string[] {
  const items: unknown[] = typeof value === "string" ? value.split(",") : Array.isArray(value) ? value : [value];
  const names = items.map((item) => (["string", "number", "bigint"].includes(typeof item) ? String(item).trim() : ""));
  if (names.includes("")) throw new UsageError('groups must be a list of names, such as ["hr", "finance"]');
  return [...new Set(names.map(storable))].sort();
}

/** Sorts front matter or a row's fields into what the store knows by name, and flat metadata for filters. */
export function describe(written: Record<string, unknown>, fallback: Pick<Described, "title" | "groups">): Described {
  // Exports in the manner of LangChain and BEIR keep their fields under `metadata`.
  const { metadata: nested, ...outer } = written;
  const entries = isRecord(nested) ? [...Object.entries(nested), ...Object.entries(outer)] : Object.entries(written);
  const groups = entries.filter(([name]) => namesGroups(name)).flatMap(([, value]) => readGroups(value));
  const flat = entries.filter(([name]) => !namesGroups(name)).flatMap(([name, value]) => flatten(name, value, 1));

  const known = new Map(flat.map(([name, value]) => [name.toLowerCase(), value]));
  const text = (name: string): string => String(known.get(name) ?? "").trim();
  const date = DATE_FIELDS.map((name) => isoDate(text(name))).find(Boolean);
  const metadata = Object.fromEntries(flat.filter(([name]) => !/^(title|url|alias(es)?)$/i.test(name)));
  return {
    title: singleSpaced(text("title") || storable(fallback.title)),
    aliases: [known.get("aliases") ?? known.get("alias") ?? []].flat().map(String),
    url: text("url") || undefined,
    date,
    deprecated: !/^(false|no|0|)$/i.test(text("deprecated")) || DEPRECATED_STATUS.test(text("status")),
    // A document's own groups replace its folder's: together, they would open it to more people than it names.
    groups: groups.length > 0 ? [...new Set(groups)] : fallback.groups,
    metadata: date ? { ...metadata, date } : metadata,
  };
}

function flatten(field: string, value: unknown, depth: number): [string, Metadata[string]][] {
  const name = storable(field);
  if (isRecord(value)) {
    if (depth === MAX_DEPTH) return [];
    return Object.entries(value).flatMap(([inner, item]) => flatten(`${name}.${inner}`, item, depth + 1));
  }
  if (Array.isArray(value)) return [[name, value.flatMap((item) => scalar(item) ?? []).map(String)]];
  const flat = scalar(value);
  return flat === undefined ? [] : [[name, flat]];
}

function scalar(value: unknown): string | number | boolean | undefined {
  if (typeof value === "string") return storable(value);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Date) return value.toJSON() ?? undefined;
  return typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value)) ? value : undefined;
}
