import type { Rate } from "../../src/contract/monitor.js";

/** Stands where there is no figure. */
export const NONE = "–";

type Format = (value: number | null | undefined) => string;

function formatter(format: (value: number) => string): Format {
  return (value) => (value === null || value === undefined ? NONE : format(value));
}

const number = (options: Intl.NumberFormatOptions): Format => formatter(new Intl.NumberFormat("en", options).format);

export const count = number({ maximumFractionDigits: 0 });
export const compact = number({ notation: "compact", maximumFractionDigits: 1 });
export const score = number({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const difference = number({ minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: "exceptZero" });
export const percent = number({ style: "percent", maximumFractionDigits: 1 });

export const share = (rate: Rate): string => percent(rate.of > 0 ? rate.count / rate.of : null);

const cents = number({ style: "currency", currency: "USD" });
const fractionsOfCents = number({ style: "currency", currency: "USD", maximumSignificantDigits: 2 });
export const dollars = formatter((value) => (value > 0 && value < 0.1 ? fractionsOfCents(value) : cents(value)));

export const duration = formatter((ms) => {
  if (ms < 9.95) return `${Number(ms.toFixed(1))} ms`;
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${Number((ms / 1000).toFixed(1))} s`;
  if (ms < 7_200_000) return `${Math.round(ms / 60_000)} min`;
  return ms < 172_800_000 ? `${Math.round(ms / 3_600_000)} h` : `${Math.round(ms / 86_400_000)} days`;
});

export function plural(amount: number, one: string, many = `${one}s`): string {
  return `${count(amount)} ${amount === 1 ? one : many}`;
}

export function dateTime(time: number | string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

export function ago(time: number | string): string {
  const minutes = Math.floor((Date.now() - new Date(time).getTime()) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${minutes} min ago`;
  return minutes < 1440 ? `${Math.floor(minutes / 60)} h ago` : `${Math.floor(minutes / 1440)} d ago`;
}

/** `context_recall` reads "Context recall". */
export function words(key: string): string {
  const spaced = key.replaceAll("_", " ");
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}
