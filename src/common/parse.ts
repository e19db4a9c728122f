import type { z } from "zod";
import { UsageError } from "../errors.js";

const MOST_PROBLEMS = 5;

/** Validates outside input, naming each wrong field. */
export function parse<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new UsageError(problemsIn(result.error));
}

/** On one line, so that it fits in a log, a table or a score's reason. */
export function problemsIn({ issues }: z.ZodError): string {
  return issues
    .slice(0, MOST_PROBLEMS)
    .map(({ path, message }) => (path.length > 0 ? `${path.join(".")}: ${message}` : message))
    .join("; ");
}
