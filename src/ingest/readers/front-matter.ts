import { parseDocument } from "yaml";
import { UsageError } from "../../errors.js";
import { isRecord, namesGroups } from "../fields.js";

const FENCE_LIKE = /^\s*(?:[-–—]{2,}|—|\+{3})/;
const OPENING_LINES = 50;

/**
 * Parts YAML front matter from the text. Front matter can restrict a page, so whatever looks like it and cannot be
 * read is an error: read as text, it would publish the page.
 */
export function splitFrontMatter(text: string): { fields: Record<string, unknown>; body: string } {
  const lines = text.trimStart().split("\n");
  const close =
    lines[0]?.trim() === "---" ? lines.findIndex((line, at) => at > 0 && /^(---|\.\.\.)\s*$/.test(line)) : -1;
  const inner = lines.slice(1, Math.max(close, 1));
  const fields = close > 0 ? parseFields(inner) : undefined;
  const body = fields ? lines.slice(close + 1).join("\n") : text;

  const declared = [fields, fields?.metadata].some((found) => isRecord(found) && Object.keys(found).some(namesGroups));
  if (!declared && ((fields && inner.some(mentionsGroups)) || looksRestricted(body))) {
    throw new UsageError(
      "its groups cannot be read: write `groups: [a, b]`, not indented, between two lines of --- at the very top",
    );
  }
  return { fields: fields ?? {}, body };
}

function parseFields(lines: string[]): Record<string, unknown> | undefined {
  const source = lines.join("\n");
  const yaml = parseDocument(source, { prettyErrors: false, intAsBigInt: true, logLevel: "error" });
  const [error] = yaml.errors;
  if (!error) {
    const fields: unknown = yaml.toJS();
    return isRecord(fields) ? fields : undefined;
  }
  // A page may also open with a rule, and have another further down.
  if (!/^[\w-]+:/.test(lines[0] ?? "") && !lines.some(mentionsGroups)) return undefined;
  const line = source.slice(0, error.pos[0]).split("\n").length + 1;
  throw new UsageError(`its front matter is not valid YAML on line ${line}: ${error.message}`);
}

/** Front matter gone wrong: TOML, a fence missing or mistyped, or something in front of it. */
function looksRestricted(text: string): boolean {
  const lines = text.trimStart().split("\n", OPENING_LINES);
  const code = lines.findIndex((line) => /^\s*(?:```|~~~|<pre)/.test(line));
  const opening = code < 0 ? lines : lines.slice(0, code);
  const at = opening.findIndex(mentionsGroups);
  if (at < 0) return false;
  const paragraph = opening.slice(opening.slice(0, at).lastIndexOf("") + 1, [...opening, ""].indexOf("", at));
  return [opening[0] ?? "", ...paragraph].some((line) => FENCE_LIKE.test(line));
}

function mentionsGroups(line: string): boolean {
  return namesGroups(/^ {0,8}["']?([\w -]{6,20}?)["']?\s?[:=[：]/.exec(line)?.[1] ?? "");
}
