import { parseCsv, type Row } from "../../text/csv.js";
import { compose } from "../chunking/blocks.js";
import { nameAsTitle, textOf } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";
import { tableParts } from "./tables.js";

const DECIMAL_COMMA = /^[-+]?(\d{1,3}([. \u00a0\u202f]\d{3})+|\d+),\d+$/;
const THOUSANDS_COMMA = /^[-+]?[1-9]\d{0,2},\d{3}$/;

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const table = parseCsv(await textOf(file));
  const rows = table.delimiter === "," ? table.rows : withDecimalPoints(table.rows);
  yield { title: nameAsTitle(file), content: compose(tableParts({ ...table, rows })) };
}

/** 1,234 alone could mean either thing, so it stays as written unless another number shows what the comma means. */
function withDecimalPoints(rows: Row[]): Row[] {
  const proves = (cell: string): boolean => DECIMAL_COMMA.test(cell) && !THOUSANDS_COMMA.test(cell);
  const disproves = (cell: string): boolean => /^[-+]?\d[\d,]*\.(\d\d?|\d{4,})$/.test(cell);
  const some = (test: (cell: string) => boolean): boolean => rows.some(({ cells }) => cells.some(test));
  if (!some(proves) || some(disproves)) return rows;
  const convert = (cell: string): string =>
    DECIMAL_COMMA.test(cell) ? cell.replace(/[.\s]/g, "").replace(",", ".") : cell;
  return rows.map(({ line, cells }) => ({ line, cells: cells.map(convert) }));
}
