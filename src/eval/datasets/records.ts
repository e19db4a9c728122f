import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { isSeq, LineCounter, parseDocument } from "yaml";
import { z } from "zod";
import { messageOf, UsageError } from "../../errors.js";
import { parseCsv } from "../../text/csv.js";
import { decodeText } from "../../text/decode.js";

/** One row of a data set, not yet understood. */
export interface DataRecord {
  /** Such as `line 7`. */
  place: string;
  value: unknown;
}

/** The rows of a JSONL, JSON, CSV or TSV file, in any usual encoding. */
export async function readRecords(path: string): Promise<DataRecord[]> {
  try {
    const text = decodeText(await readFile(path));
    const extension = extname(path).toLowerCase();
    const isJson = /^\.(jsonl?|ndjson)$/.test(extension) || (!/^\.[ct]sv$/.test(extension) && /^\s*[[{]/.test(text));
    return isJson ? jsonRecords(text) : csvRecords(text);
  } catch (error) {
    throw new UsageError(`${path}: ${messageOf(error)}`, { cause: error });
  }
}

function csvRecords(text: string): DataRecord[] {
  const { columns, rows } = parseCsv(text);
  return rows.map(({ line, cells }) => {
    if (cells.slice(columns.length).some(Boolean)) {
      throw new Error(
        `line ${line}: ${cells.length} cells under ${columns.length} columns. Put quotation marks around a cell that holds the delimiter.`,
      );
    }
    return { place: `line ${line}`, value: Object.fromEntries(columns.map((column, index) => [column, cells[index]])) };
  });
}

function jsonRecords(text: string): DataRecord[] {
  const lines = text
    .split("\n")
    .map((content, index) => ({ content, place: `line ${index + 1}` }))
    .filter(({ content }) => content.trim());
  const first = lines[0]?.content.trim() ?? "";
  // People save JSON Lines as .json and arrays as .jsonl, so the content decides.
  if (lines.length === 1 || first === "{" || first.startsWith("[") || /[[{,]$/.test(first))
    return documentRecords(text);
  return lines.map(({ content, place }) => {
    try {
      return { place, value: JSON.parse(content) };
    } catch (error) {
      throw new Error(`${place}: not valid JSON (${messageOf(error)})`);
    }
  });
}

const ROW_KEYS = ["data", "rows", "samples", "cases"];

/** An array of rows, alone or under one key, or a column of values under each key, as Hugging Face data sets have it. */
function documentRecords(text: string): DataRecord[] {
  const value = parseNamingLine(text);
  if (Array.isArray(value)) return placed(value, text);
  const fields = z.record(z.string(), z.unknown()).parse(value);
  const key = ROW_KEYS.find((name) => Array.isArray(fields[name]));
  if (key) return placed(z.array(z.unknown()).parse(fields[key]), text, key);

  const questions = z.array(z.string()).safeParse(fields.question ?? fields.user_input).data;
  if (!questions) return [{ place: "line 1", value }];
  const row = (index: number): object =>
    Object.fromEntries(
      Object.entries(fields).map(([name, column]) => [name, Array.isArray(column) ? column[index] : column]),
    );
  return questions.map((_, index) => ({ place: `row ${index + 1}`, value: row(index) }));
}

function parseNamingLine(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const place = position ? `line ${text.slice(0, Number(position)).split("\n").length}: ` : "";
    throw new Error(`${place}not valid JSON (${messageOf(error)})`);
  }
}

/** JSON is YAML, whose parser knows where each item starts. It is slow, so it runs only when a place is wanted. */
function placed(rows: unknown[], text: string, key?: string): DataRecord[] {
  let lines: number[] | undefined;
  function findLines(): number[] {
    const lineCounter = new LineCounter();
    const document = parseDocument(text, { lineCounter });
    const list = key ? document.get(key, true) : document.contents;
    return isSeq<{ range: number[] }>(list)
      ? list.items.map(({ range }) => lineCounter.linePos(range[0] ?? 0).line)
      : [];
  }
  return rows.map((value, index) => ({
    value,
    get place(): string {
      lines ??= findLines();
      return `line ${lines[index] ?? 1}, row ${index + 1}`;
    },
  }));
}
