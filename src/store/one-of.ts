import { type RawBuilder, sql } from "kysely";
import { storable } from "../text/storable.js";
import type { Dialect } from "./database.js";

/** `column in (values)` with one parameter, so that any length is allowed and the statement is prepared once. */
export function oneOf(dialect: Dialect, column: string, values: readonly (string | number)[]): RawBuilder<boolean> {
  const list = values.map((value) => (typeof value === "string" ? storable(value) : value));
  return dialect === "postgres"
    ? sql`${sql.ref(column)} = any(${list})`
    : sql`${sql.ref(column)} in (select value from json_each(${JSON.stringify(list)}))`;
}
