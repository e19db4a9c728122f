import { singleSpaced } from "./spacing.js";

// Every repeat is bounded, so that no document can make a pattern slow.
const TARGET = /\((?:[^()\n]|\([^()\n]{0,200}\)){0,2000}\)/.source;
const IMAGE = new RegExp(`!\\[[^\\]\\n]{0,300}\\](?:${TARGET}|\\[[^\\]\\n]{0,100}\\])`, "g");
const LINK = new RegExp(`\\[([^\\[\\]]{0,300})\\](?:${TARGET}|\\[[a-z][^\\]\\n]{0,100}\\])`, "gi");
const WIKI_LINK = /!?\[\[(?:[^\]|\n]{1,200}\|)?([^\]\n]{1,200})\]\]/g;
const AUTOLINK = /<((?:https?:\/\/|[\w.+-]{1,64}@)[^\s<>]{1,2000})>/g;
/** Straight after a letter, a number in brackets is an index. */
const FOOTNOTE =
  /(?: |(?<![a-z_])|(?=\[\^))\[(?:\^[\w-]{1,30}|\d{1,3}(?:, ?\d{1,3}){0,9}|citation needed|edit|![A-Z]{3,9})\]/g;
const COMMENT = /<!--[^>]{0,2000}-->|\{[#%][^{}\n]{1,100}\}/g;
const BREAKING_TAG = /<\/?(?:br|dd|div|dl|dt|hr|li|ol|p|table|td|th|tr|ul|h[1-6])\b[^<>]{0,2000}>/gi;
const TAG =
  /<\/?(?:a|b|center|code|details|em|figure|font|i|iframe|img|kbd|mark|picture|script|small|source|span|strong|style|sub|summary|sup|svg|u|video)(?:[\s/][^<>]{0,2000})?>/gi;
const EMPHASIS = /(?<![\p{L}\d*_~])(\*{1,3}|_{1,3})(?![\s*_])([^*\n]{1,500}?)(?<!\s)\1(?![\p{L}\d])/gu;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", "#39": "'" };
const ESCAPE = /\\([!-/:-@[-`{-~])/g;
const CODE_SPAN = /((?<![`\\])`[^`\n]{1,500}`(?!`))/;
const MAY_HOLD_MARKUP = /[\\[<*_&{`]/;

/** Escaped characters wait in a private block of Unicode, where no pattern takes them for markup. */
const PARKING = 0xf700;
const park = (_: string, character: string): string => String.fromCharCode(PARKING + character.charCodeAt(0));
const unpark = (text: string): string =>
  text.replace(/[\uF721-\uF77E]/g, (parked) => String.fromCharCode(parked.charCodeAt(0) - PARKING));

const outsideCode = (text: string, change: (prose: string) => string): string =>
  text
    .split(CODE_SPAN)
    .map((part, i) => (i % 2 ? part : change(part)))
    .join("");

/** A line of Markdown as its reader sees it: no images, link targets, tags, emphasis or footnotes. Code spans stay. */
export function stripMarkup(markdown: string): string {
  if (!MAY_HOLD_MARKUP.test(markdown)) return singleSpaced(markdown);
  const parked = markdown
    .split(CODE_SPAN)
    .map((part, i) => (i % 2 ? part.replace(/([!-/:-@[-`{-~])/g, park) : part.replace(ESCAPE, park)))
    .join("");
  const stripped = parked
    .replace(COMMENT, "")
    .replace(WIKI_LINK, "$1")
    .replace(IMAGE, "")
    .replace(LINK, "$1")
    .replace(FOOTNOTE, "")
    .replace(AUTOLINK, "$1")
    .replace(BREAKING_TAG, " ")
    .replace(TAG, "")
    .replace(EMPHASIS, "$2")
    .replace(/(?<![\w ])\*{2,}|(?<=[.:!?])\*{2,}|(?<!\S)\*{2,}(?=\p{L})/gu, "")
    .replace(/&(amp|lt|gt|quot|apos|nbsp|#39);/g, (entity, name: string) => ENTITIES[name] ?? entity);
  return singleSpaced(unpark(stripped));
}

/** Escapes just what a Markdown renderer would otherwise turn into a link, image, tag, marker or emphasis. */
export function asMarkdownText(text: string): string {
  return outsideCode(text, (prose) =>
    prose.replace(
      /`|<(?=[a-z/!?])|(?<=\])[([]|\[(?=\d{1,3}\])|\*(?=\S)|(?<![\p{L}\d])_(?=\S)|\\(?=[!-/:-@[-`{-~])/giu,
      "\\$&",
    ),
  ).replace(/^(?:#{1,6}(?= )|>)/, "\\$&");
}
