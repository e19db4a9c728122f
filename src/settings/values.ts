import { z } from "zod";

/** Schemas for the kinds of value that an environment variable holds. Each message says what to write. */

export function whole(fallback: number, min = 1, max = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const error =
    max === Number.MAX_SAFE_INTEGER ? `use a whole number, ${min} or more` : `use a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error }).default(fallback);
}

export function share(fallback: number): z.ZodType<number> {
  const error = "use a number from 0 to 1";
  return z.coerce.number({ error }).min(0, { error }).max(1, { error }).default(fallback);
}

export function flag(fallback: boolean): z.ZodType<boolean> {
  return z.stringbool({ error: "use true or false" }).default(fallback);
}

export function choice<const T extends readonly [string, ...string[]]>(options: T): z.ZodType<T[number] | undefined> {
  return z.enum(options, { error: `use one of ${options.join(", ")}` }).optional();
}

export const text = z.string().optional();

export const httpUrl = z.url({ protocol: /^https?$/, error: "use a full http(s) address" }).optional();

export function list(fallback = ""): z.ZodType<string[]> {
  return z
    .string()
    .default(fallback)
    .transform((value) =>
      value
        .split(",")
        .map((item) => item.trim())
        .filter(Boolean),
    );
}
