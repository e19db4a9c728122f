import readWorkbook from "read-excel-file/node";
import { toTable } from "../../text/csv.js";
import { compose, headingPart } from "../chunking/blocks.js";
import { parseArchive } from "./archive.js";
import { nameAsTitle } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";
import { tableParts } from "./tables.js";

/** A spreadsheet's precision. More digits than this are the noise of binary fractions. */
const SIGNIFICANT_DIGITS = 15;
/** Spreadsheets store a time of day as a time on their first day, which is before this. */
const FIRST_REAL_DAY = "1900-01-01";

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const sheets = await parseArchive(file, "XLSX", (bytes) => readWorkbook(bytes));
  const parts = sheets.flatMap(({ sheet, data }) => {
    const table = toTable(data.map((row, index) => ({ line: index + 1, cells: row.map(cellText) })));
    return table.columns.length > 0 ? [headingPart(2, sheet), ...tableParts(table)] : [];
  });
  yield { title: nameAsTitle(file), content: compose(parts) };
}

function cellText(cell: unknown): string {
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : +cell.toPrecision(SIGNIFICANT_DIGITS));
  if (!(cell instanceof Date)) return String(cell ?? "");
  const iso = new Date(Math.round(cell.getTime() / 1000) * 1000).toJSON() ?? "";
  const [day, time] = [iso.slice(0, 10), iso.slice(11, 19).replace(/:00$/, "")];
  if (day < FIRST_REAL_DAY) return time;
  return time === "00:00" ? day : `${day} ${time}`;
}
