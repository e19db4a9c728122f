import { Refusal } from "./api.js";
import type { Options } from "./options.js";
import { fill } from "./strings.js";

/** What to tell a visitor whose question failed. The server's own message is for developers, and in English. */
export function explain(error: unknown, { strings, lang = "en" }: Options): string {
  if (!(error instanceof Refusal)) return strings.errorConnection;
  const messages: Record<number, string> = {
    401: strings.errorSignIn,
    403: strings.errorForbidden,
    404: strings.errorForbidden,
    429: strings.errorRateLimit,
    503: strings.errorBusy,
  };
  return fill(messages[error.status] ?? strings.errorServer, { time: duration(error.retryAfterSeconds ?? 30, lang) });
}

function duration(seconds: number, lang: string): string {
  const [unit, size] = seconds > 5400 ? ["hour", 3600] : seconds > 90 ? ["minute", 60] : ["second", 1];
  return Math.ceil(seconds / size).toLocaleString(lang, { style: "unit", unit, unitDisplay: "long" });
}
