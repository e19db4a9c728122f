import { sumOf } from "../common/arithmetic.js";
import type { Tokens } from "./monitor.js";
import type { Trace } from "./turn.js";

/** What all of a turn's model calls took. */
export function tokensOf({ modelCalls }: Pick<Trace, "modelCalls">): Tokens {
  return {
    input: sumOf(modelCalls, (call) => call.inputTokens),
    output: sumOf(modelCalls, (call) => call.outputTokens),
    cacheRead: sumOf(modelCalls, (call) => call.cacheReadTokens),
    cacheWrite: sumOf(modelCalls, (call) => call.cacheWriteTokens),
  };
}
