import { parseDocument } from "yaml";
import { UsageError } from "../../errors.js";
import { isRecord, namesGroups } from "../fields.js";

/**
 * Parts YAML front matter from the text. Front matter can restrict a page, so whatever looks like it and cannot be
 * read is an error: read as text, it would publish the page.
 */
export function splitFrontMatter(text: string): { fields: Record<string, unknown>; body: string } {
  const lines = text.trimStart().split("\n");
  const fence = lines[0]?.trim() ?? "";
  const close = lines.findIndex((line, index) => index > 0 && [fence, "..."].includes(line.trimEnd()));
  const inner = lines.slice(1, close < 0 ? 50 : close);
  const keys = inner.map((line) => /^\s*["']?([\w-]+)["']?\s*[:=]/.exec(line)?.[1] ?? "");
  const restricts = keys.some(namesGroups);
  const whole = { fields: {}, body: text };

  if (!/^(-{2,}|\+{3})$/.test(fence)) return whole;
  if (fence !== "---" || close < 0) {
    if (restricts) throw new UsageError("its front matter names groups, so it must be YAML between two lines of ---");
    return whole;
  }
  // A page may open with a rule, and have another further down.
  if (!restricts && !keys[0] && !keys[1]) return whole;

  const yaml = parseDocument(inner.join("\n"), { prettyErrors: false, intAsBigInt: true });
  const [error] = yaml.errors;
  const fields: unknown = error ? undefined : yaml.toJS();
  if (isRecord(fields)) return { fields, body: lines.slice(close + 1).join("\n") };
  if (!error && !restricts) return whole;
  const where = error ? ` on line ${inner.join("\n").slice(0, error.pos[0]).split("\n").length + 1}` : "";
  throw new UsageError(`its front matter is not valid YAML${where}: ${error?.message ?? "write `name: value`"}`);
}
