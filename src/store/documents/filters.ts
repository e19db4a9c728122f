import { type RawBuilder, sql } from "kysely";
import { DAY_MS } from "../../common/units.js";
import type { Filter } from "../../contract/filter.js";
import type { Scope } from "../../contract/scope.js";
import { storable } from "../../text/storable.js";
import type { NewDocument } from "../document-types.js";
import type { FieldRow } from "../schema/documents.js";

type Condition = RawBuilder<boolean>;
type Scalar = string | number | boolean;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const LONGEST_NAME = 100;
const LONGEST_VALUE = 500;
const COMPARISONS = { $gt: ">", $gte: ">=", $lt: "<", $lte: "<=" } as const;
export type RangeOperator = keyof typeof COMPARISONS;

/** An ISO date or time in epoch milliseconds. With no zone it is UTC, so that every machine agrees. */
export function timeOf(value: Scalar): number | undefined {
  const match = typeof value === "string" && ISO_DATE.exec(value);
  const time = match ? Date.parse(match[1] && !match[2] ? `${value}Z` : match[0]) : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** A bound with no time of day stands for the whole day: `$lte` takes in its evening, and `$gt` starts after it. */
export function timeOfBound(operator: RangeOperator, bound: string): number {
  const toEndOfDay = !bound.includes("T") && (operator === "$lte" || operator === "$gt");
  return Date.parse(bound) + (toEndOfDay ? DAY_MS - 1 : 0);
}

export function fieldRows(document: number, { metadata, date }: NewDocument): FieldRow[] {
  return Object.entries(date ? { ...metadata, date } : metadata)
    .filter(([name]) => name.length <= LONGEST_NAME)
    .flatMap(([name, values]) =>
      [values].flat().map((value) => ({
        document,
        name: storable(name),
        value: String(value).length <= LONGEST_VALUE ? JSON.stringify(value) : null,
        number: typeof value === "number" ? value : null,
        time: timeOf(value) ?? null,
      })),
    );
}

/** The one definition of what a caller may see, as a condition on the `documents` table. */
export function visible(scope: Scope, filter: Filter = {}): Condition {
  const conditions = [
    sql<boolean>`documents.collection = ${scope.collection}`,
    ...(scope.groups === "all" ? [] : [openTo(scope.groups)]),
    ...Object.entries(filter).flatMap(([name, condition]) => fieldConditions(storable(name), condition)),
  ];
  return sql`(${sql.join(conditions, sql` and `)})`;
}

function openTo(groups: readonly string[]): Condition {
  const unrestricted = sql<boolean>`documents.access_groups = '[]'`;
  if (groups.length === 0) return unrestricted;
  return sql`(${unrestricted} or exists (
    select 1 from document_groups g where g.document = documents.id and g.name in (${sql.join(groups.map(storable))})
  ))`;
}

function fieldConditions(name: string, condition: Filter[string]): Condition[] {
  const some = (test: Condition): Condition =>
    sql`exists (select 1 from document_fields f where f.document = documents.id and f.name = ${name} and ${test})`;
  const holds = (values: Scalar[]): Condition =>
    values.length === 0 ? sql`false` : some(sql`f.value in (${sql.join(values.map((one) => JSON.stringify(one)))})`);
  if (typeof condition !== "object") return [holds([condition])];

  const conditions: Condition[] = [];
  if (condition.$eq !== undefined) conditions.push(holds([condition.$eq]));
  if (condition.$ne !== undefined) conditions.push(sql`not ${holds([condition.$ne])}`);
  if (condition.$in !== undefined) conditions.push(holds(condition.$in));
  for (const operator of Object.keys(COMPARISONS) as RangeOperator[]) {
    const bound = condition[operator];
    const compared = sql.raw(COMPARISONS[operator]);
    if (typeof bound === "number") conditions.push(some(sql`f.number ${compared} ${bound}`));
    if (typeof bound === "string") conditions.push(some(sql`f.time ${compared} ${timeOfBound(operator, bound)}`));
  }
  return conditions;
}
