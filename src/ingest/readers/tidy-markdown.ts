import { markdownContent } from "../chunking/markdown-blocks.js";

const CODE_SPAN = "(`[^`\\n]{1,500}`)";
const ESCAPE = "\\\\([-+._()!])";
const EMPTY_ANCHOR = '<a (?:name|id)="[^"<>]*"></a>';
/** `## Fees {#fees}` names a heading's anchor, in most site generators. */
const HEADING_ID = " \\{(?<=^#{1,6} \\S.{0,200} \\{):? ?#[\\w.:-]{1,200} ?\\}(?= {0,9}$)";
const NOISE = new RegExp(`${CODE_SPAN}|${ESCAPE}|${EMPTY_ANCHOR}|${HEADING_ID}`, "gm");
const COMPONENT = new RegExp(`${CODE_SPAN}|</?[A-Z][\\w.]*(?:\\s[^<>]*)?/?>`, "g");
const LABEL = /\b(?:title|label)="([^"]*)"/;
const MODULE_CODE = /^(?:import (?:.* from )?["'{]|export (?:const|default|function) )/;

/**
 * Takes out what a reader of the rendered page never sees: comments, anchors, needless backslashes (which would hide
 * ERR\_4471 from search) and, in MDX, imports and component tags. Code stays as it is.
 */
export function tidyMarkdown(text: string, { mdx = false } = {}): string {
  if (!mdx && !/\\|<!--|<a |\{:? ?#/.test(text)) return text;
  const fences = markdownContent(text).blocks.filter(
    ({ kind, start, end }) => kind === "code" && (!mdx || /^\s*(```|~~~)/.test(text.slice(start, end))),
  );
  const tidy = (prose: string): string => {
    const visible = withoutComments(prose, "<!--", "-->").replace(NOISE, "$1$2");
    return mdx ? withoutJsx(visible) : visible;
  };
  const upToLastFence = fences.map(
    ({ start, end }, index) => tidy(text.slice(fences[index - 1]?.end ?? 0, start)) + text.slice(start, end),
  );
  return upToLastFence.join("") + tidy(text.slice(fences.at(-1)?.end ?? 0));
}

function withoutJsx(text: string): string {
  return withoutComments(text, "{/*", "*/}")
    .split("\n\n")
    .filter((paragraph) => !MODULE_CODE.test(paragraph.trimStart()))
    .join("\n\n")
    .replace(COMPONENT, (tag, code?: string) => code ?? LABEL.exec(tag)?.[1] ?? "");
}

function withoutComments(text: string, open: string, close: string): string {
  const [first = "", ...rest] = text.split(open);
  return rest.reduce((kept, part, index) => {
    const end = part.indexOf(close);
    const isQuoted = (rest[index - 1] ?? first).endsWith("`");
    return kept + (end < 0 || isQuoted ? open + part : part.slice(end + close.length));
  }, first);
}
