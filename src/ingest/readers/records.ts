import { compose, headingPart, type Part, prosePart } from "../chunking/blocks.js";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { isRecord, namesGroups } from "../fields.js";
import type { ReadDocument, Reading } from "./reader.js";

const STRING_OR_NON_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*"?)|NaN|-?Infinity/g;

/** Also takes the NaN and Infinity that Python writes for missing numbers. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/NaN|Infinity/.test(text)) throw error;
    return JSON.parse(text.replace(STRING_OR_NON_NUMBER, (_, string?: string) => string ?? "null"));
  }
}

/** One row of JSONL, or of a JSON list. A row without `text` is written out field by field. */
export function readRow(row: unknown, fallbackId: string, place: string): Reading {
  if (!isRecord(row)) return { problem: `${place}: a row must be an object, such as {"text": "…"}` };
  const { id: plainId, _id, text, ...others } = row;
  // An export gives every row every column, so an empty one says nothing.
  const fields = Object.fromEntries(Object.entries(others).filter(([, value]) => value !== null && value !== ""));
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
  const sections = entries.filter(([, inner]) => isListOfObjects(inner));
  const plain = entries.filter(([, inner]) => inner !== null && !isListOfObjects(inner));
  const rest = isRecord(value) ? Object.fromEntries(plain) : value;
  return {
    content: compose([
      ...paragraphs(rest),
      ...sections.flatMap(([name, inner]) => [headingPart(2, name), ...paragraphs(inner)]),
    ]),
    fields: Object.fromEntries(plain.filter(([name]) => name === "title" || name === "metadata" || namesGroups(name))),
  };
}

function isListOfObjects(value: unknown): boolean {
  return Array.isArray(value) && value.some(isRecord);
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
