import { messageOf, UsageError } from "../../errors.js";
import { isRecord, namesGroups } from "../fields.js";
import { nameAsTitle, textOf } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";
import { parseJson, readRow, writeOut } from "./records.js";

/** A list whose items have `text`, or groups of their own, holds a document an item. Anything else is one document. */
export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const text = (await textOf(file)).trim();
  const value = text ? parse(text) : null;
  if (Array.isArray(value) && value.some(isDocument)) {
    for (const [index, row] of value.entries()) yield readRow(row, `${file.name}#${index + 1}`, `item ${index + 1}`);
  } else yield { title: nameAsTitle(file), ...writeOut(value) };
}

function isDocument(item: unknown): boolean {
  return isRecord(item) && (typeof item.text === "string" || Object.keys(item).some(namesGroups));
}

function parse(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    const hint = /\}\n\{/.test(text) ? "; a file with one object a line should end in .jsonl" : "";
    throw new UsageError(`it is not valid JSON (${messageOf(error)})${hint}`);
  }
}
