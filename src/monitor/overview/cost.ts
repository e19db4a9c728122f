import type { Tokens } from "../../contract/monitor.js";
import type { Price } from "../../settings/dashboard.js";

/** In US dollars. Undefined where tokens were spent of a kind that has no price. */
export function costOf(tokens: Tokens, price: Price | undefined): number | undefined {
  const billed = { ...tokens, input: tokens.input - tokens.cacheRead - tokens.cacheWrite };
  let total = 0;
  for (const kind of ["input", "output", "cacheRead", "cacheWrite"] as const) {
    if (billed[kind] <= 0) continue;
    const rate = price?.[kind];
    if (rate === undefined) return undefined;
    total += (billed[kind] * rate) / 1e6;
  }
  return total;
}
