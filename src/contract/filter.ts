import { z } from "zod";

const value = z.union([z.string().max(500), z.number(), z.boolean()]);
const bound = z.union([z.number(), z.iso.date(), z.iso.datetime({ offset: true })]);

const operators = z.strictObject({
  $eq: value.optional(),
  $ne: value.optional(),
  $in: z.array(value).max(100).optional(),
  $gt: bound.optional(),
  $gte: bound.optional(),
  $lt: bound.optional(),
  $lte: bound.optional(),
});

const condition = z.union([value, operators], {
  error: "use a value, or an object of $eq, $ne, $in, $gt, $gte, $lt and $lte; ranges take numbers or ISO dates",
});

/** Conditions on documents' metadata, all of which must hold: `{team: "ops", date: {$gte: "2025-01-01"}}`. */
export const filterSchema = z
  .record(z.string().min(1).max(100), condition)
  .refine((filter) => Object.keys(filter).length <= 20, "a filter may name at most 20 fields");
export type Filter = z.infer<typeof filterSchema>;
