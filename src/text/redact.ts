import { createHmac } from "node:crypto";

/** Repeats are bounded, so that no text can make a pattern slow. */
const SECRETS: { kind: string; pattern: RegExp; confirm?: (match: string) => boolean }[] = [
  {
    kind: "key",
    pattern: /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[\w\s+/=]{0,8000}(?:-----END [A-Z ]{0,20}PRIVATE KEY-----)?/g,
  },
  { kind: "key", pattern: /\beyJ[\w-]{8,2000}\.[\w-]{8,4000}\.[\w-]{8,2000}/g },
  {
    kind: "key",
    pattern: /\b(?:sk|pk|rk|pcsk|gh[opsur]|github_pat|glpat|xox[abeprs])[-_][\w-]{16,300}/g,
    confirm: (match) => /\d/.test(match),
  },
  { kind: "key", pattern: /\b(?:(?:AKIA|ASIA)[A-Z0-9]{16}|AIza[\w-]{35})\b/g },
  {
    kind: "key",
    pattern: /(?<=\b(?:bearer|api[_ -]?key|token|secret|password)(?: is|["']? ?[:=])? ?["']?)[\w+/-]{20,300}={0,2}/gi,
    confirm: (match) => /\d/.test(match),
  },
  {
    kind: "email",
    pattern: /(?<![\p{sc=Latin}\d._%+-])[\p{sc=Latin}\d._%+-]{1,64}@(?:[\p{sc=Latin}\d-]{1,63}\.){1,8}[a-z]{2,24}/giu,
  },
  {
    kind: "card",
    pattern: /(?<![\w.-])[2-6](?:\d{12,18}|\d{3}([ -])\d{4,6}\1\d{4,5}(?:\1\d{4})?)(?![\w-])/g,
    confirm: passesLuhn,
  },
];

function passesLuhn(number: string): boolean {
  const digits = [...number.replace(/\D/g, "")].reverse().map(Number);
  const sum = digits.reduce(
    (total, digit, place) => total + (place % 2 ? ((digit * 2) % 10) + Math.floor(digit / 5) : digit),
    0,
  );
  return digits.length >= 13 && sum % 10 === 0;
}

export type Redact = (text: string) => string;

/**
 * Replaces e-mail addresses, card numbers and keys with stand-ins such as `redacted_email_3fa9c1d2`.
 * A value always gets the same stand-in and another value another, so a judge that compares an answer
 * with its passages reaches the verdict that it would have reached on the originals.
 */
export function createRedactor(salt: string): Redact {
  const standIn = (kind: string, value: string): string => {
    const canonical = kind === "key" ? value : kind === "card" ? value.replace(/\D/g, "") : value.toLowerCase();
    return `redacted_${kind}_${createHmac("sha256", salt).update(canonical).digest("hex").slice(0, 8)}`;
  };
  return (text) =>
    SECRETS.reduce(
      (result, { kind, pattern, confirm }) =>
        result.replace(pattern, (match) =>
          match.startsWith("redacted_") || confirm?.(match) === false ? match : standIn(kind, match),
        ),
      text,
    );
}
