import { z } from "zod";
import { type Filter, filterSchema } from "../contract/filter.js";

/** Shown to a model as a plain object, since small servers choke on the unions of the whole schema. */
export const filterArgument = z
  .record(z.string(), z.unknown())
  .pipe(filterSchema)
  .optional()
  .describe(
    'Conditions on documents\' metadata, such as {"team": "ops", "date": {"$gte": "2025-01-01"}}. ' +
      "Operators: $eq, $ne, $in, $gt, $gte, $lt, $lte. A document that lacks the field is left out, so use only " +
      "fields that list_documents has shown, and only where the user asks for such a restriction.",
  );

/** Adds a model's conditions to the caller's. Each of the caller's survives, so the result can only be narrower. */
export function narrow(caller: Filter | undefined, chosen: Filter | undefined): Filter | undefined {
  if (!caller || !chosen) return caller ?? chosen;
  const required = Object.entries(caller).map(([field, condition]) => [
    field,
    Object.hasOwn(chosen, field) ? { ...asOperators(chosen[field]), ...asOperators(condition) } : condition,
  ]);
  return { ...chosen, ...Object.fromEntries(required) };
}

function asOperators(condition: Filter[string] | undefined): object {
  return typeof condition === "object" ? condition : { $eq: condition };
}
