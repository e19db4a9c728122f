import type { Table } from "../../text/csv.js";
import { singleSpaced } from "../../text/spacing.js";
import { type Part, prosePart } from "../chunking/blocks.js";

/** Each row becomes a paragraph that names its columns, so that it can be found, quoted and understood alone. */
export function tableParts({ preface, columns, rows }: Table): Part[] {
  const label = (cell: string, at: number): string => (columns[at] ? `${columns[at]}: ${cell}` : cell);
  const lines = rows.map(({ cells }) => cells.flatMap((cell, at) => (cell ? [label(cell, at)] : [])).join("; "));
  const body = rows.length > 0 ? lines : [columns.filter(Boolean).join("; ")];
  return [...preface, ...body].map((line) => prosePart(singleSpaced(line)));
}
