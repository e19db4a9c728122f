import { compose, headingPart, type Part, prosePart } from "../chunking/blocks.js";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { isRecord, namesGroups } from "../fields.js";
import type { ReadDocument, Reading } from "./reader.js";

/** One row of JSONL, or of a JSON list. A row without `text` is written out field by field. */
export function readRow(row: unknown, fallbackId: string, place: string): Reading {
  if (!isRecord(row)) return { problem: `${place}: a row must be an object, such as {"text": "…"}` };
  const { id: plainId, _id, text, ...fields } = row;
  const id = plainId ?? (isRecord(_id) ? _id.$oid : _id) ?? "";
  if (typeof id !== "string" && typeof id !== "number") return { problem: `${place}: id must be a string or a number` };
  if (typeof id === "number" && Math.abs(id) > Number.MAX_SAFE_INTEGER) {
    return { problem: `${place}: the id is too long for a JSON number; put it in quotes` };
  }
  const known = { id: String(id).trim() || fallbackId, title: "", place };
  if (text === undefined) return { ...known, ...writeOut(row), fields };
  if (text !== null && typeof text !== "string") return { problem: `${place}: text must be a string` };
  // A title alone is still worth finding.
  const body = text?.trim() ? text : typeof fields.title === "string" ? fields.title : "";
  return { ...known, content: markdownContent(body.replace(/\r\n?/g, "\n")), fields };
}

/** Any JSON value as lines of `path: value`, with a paragraph for each object. Its access groups still hold. */
export function writeOut(value: unknown): Pick<ReadDocument, "content" | "fields"> {
  const entries = isRecord(value) ? Object.entries(value) : [];
  const sections = entries.filter(([, inner]) => Array.isArray(inner) && inner.some(isRecord));
  const rest = sections.length > 0 ? Object.fromEntries(entries.filter((entry) => !sections.includes(entry))) : value;
  return {
    content: compose([
      ...paragraphs(rest),
      ...sections.flatMap(([name, inner]) => [headingPart(2, name), ...paragraphs(inner)]),
    ]),
    fields: Object.fromEntries(entries.filter(([name]) => name === "title" || namesGroups(name))),
  };
}

function paragraphs(value: unknown): Part[] {
  return (Array.isArray(value) ? value : [value]).map((item) => prosePart(lines(item, "").join("\n")));
}

function lines(value: unknown, path: string): string[] {
  if (value === null || value === "") return [];
  if (typeof value !== "object") return [path ? `${path}: ${value}` : String(value)];
  if (Array.isArray(value) && value.every((item) => typeof item !== "object")) return lines(value.join(", "), path);
  return Object.entries(value).flatMap(([name, inner]) => lines(inner, path ? `${path}.${name}` : name));
}
