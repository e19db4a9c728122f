import { z } from "zod";

const rate = z.number().min(0);
const priceSchema = z.strictObject({
  input: rate,
  output: rate,
  cacheRead: rate.optional(),
  cacheWrite: rate.optional(),
});
/** US dollars for a million tokens. */
export type Price = z.infer<typeof priceSchema>;

const prices = z.string().transform((text, context) => {
  try {
    return z.record(z.string(), priceSchema).parse(JSON.parse(text));
  } catch {
    const example = '{"MODEL": {"input": 3, "output": 15, "cacheRead": 0.3, "cacheWrite": 3.75}}';
    context.addIssue({ code: "custom", message: `use JSON with dollars per million tokens, as in ${example}` });
    return z.NEVER;
  }
});

/** No price is built in: a stale one would show a wrong cost where none shows as unknown. */
export const dashboardSettings = z
  .object({ PLUMBLINE_PRICES: prices.optional() })
  .transform((env) => ({ prices: new Map(Object.entries(env.PLUMBLINE_PRICES ?? {})) }));
