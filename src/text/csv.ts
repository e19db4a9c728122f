import { CsvError, type Options, parse } from "csv-parse/sync";
import { UsageError } from "../errors.js";

export interface Row {
  /** Where the row begins, from 1. */
  line: number;
  cells: string[];
}

export interface Table {
  /** The lines above the header, such as a title. */
  preface: string[];
  /** Empty where a column has no name. */
  columns: string[];
  rows: Row[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const SNIFFED_ROWS = 50;
const MAX_PREFACE_ROWS = 10;

/** Reads decoded CSV or TSV as spreadsheets save it: any usual delimiter, a title above the header, empty rows. */
export function parseCsv(text: string): Table & { delimiter: string } {
  // Excel's own way to name the delimiter.
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const delimiter = declared?.[1] ?? sniffDelimiter(body);
  return { ...toTable(parseRows(body, { delimiter })), delimiter };
}

/** Trims the cells, drops empty rows, and finds the header: the first row that is about as wide as the table. */
export function toTable(grid: Row[]): Table {
  const rows = grid
    .map(({ line, cells }) => ({ line, cells: cells.map((cell) => cell.trim()) }))
    .filter((row) => filled(row) > 0);
  const width = commonest(rows.slice(0, SNIFFED_ROWS).map(filled));
  const found = rows.slice(0, MAX_PREFACE_ROWS).findIndex((row, at) => {
    // A table with a column of row labels leaves its corner empty.
    const named = filled(row) + (row.cells[0] ? 0 : 1);
    const standsApart = (rows[at + 1]?.line ?? 0) > row.line + 1;
    return named >= width || (filled(row) > width / 2 && !standsApart);
  });
  const header = Math.max(found, 0);
  return {
    preface: rows.slice(0, header).map(({ cells }) => cells.filter(Boolean).join(" ")),
    columns: rows[header]?.cells ?? [],
    rows: rows.slice(header + 1),
  };
}

function parseRows(text: string, options: Options): Row[] {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      ...options,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      // Typed files put a space between the delimiter and an opening quote.
      ltrim: true,
      on_record(cells, { lines }) {
        rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === "CSV_QUOTE_NOT_CLOSED" ? "a quotation mark is opened and never closed" : error.message;
    throw new UsageError(`line ${line}: ${cause}`, { cause: error });
  }
  return rows;
}

/** The delimiter that gives the most rows one width. Decimal commas split the rows evenly too, but not the header. */
function sniffDelimiter(text: string): string {
  // A single column of sentences has commas too, but none in its header, and a space after each.
  const commasArePunctuation = /^[^,\n]+\n/.test(text) && !/,\S/.test(text);
  const fits = DELIMITERS.filter((delimiter) => delimiter !== "," || !commasArePunctuation).map((delimiter) => {
    const widths = parseRows(text, { delimiter, to: SNIFFED_ROWS, skip_records_with_error: true })
      .filter((row) => filled(row) > 0)
      .map(({ cells }) => cells.length);
    const width = commonest(widths);
    return { delimiter, width, rows: width > 1 ? widths.filter((other) => other === width).length : 0 };
  });
  return fits.sort((a, b) => b.rows - a.rows || b.width - a.width)[0]?.delimiter ?? ",";
}

function filled({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

/** The larger wins a tie. */
function commonest(values: number[]): number {
  const times = (value: number): number => values.filter((other) => other === value).length;
  return values.toSorted((a, b) => times(b) - times(a) || b - a)[0] ?? 0;
}
