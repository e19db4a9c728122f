import type { ComponentChildren, VNode } from "preact";

export interface Column<Row> {
  title: string;
  cell(row: Row): ComponentChildren;
  /** `number` aligns right, `main` takes the spare width, and `wide` shows on wide screens alone. */
  class?: string;
}

interface Props<Row> {
  label: string;
  columns: Column<NoInfer<Row>>[];
  rows: Row[];
  keyOf(row: NoInfer<Row>): string | number;
}

export function Table<Row>({ label, columns, rows, keyOf }: Props<Row>): VNode {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {columns.map((column) => (
            <th key={column.title} scope="col" class={column.class}>
              {column.title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={keyOf(row)}>
            {columns.map((column) => (
              <td key={column.title} class={column.class}>
                {column.cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
