import { type CheerioAPI, load } from "cheerio";
import type { Element } from "domhandler";
import iconv from "iconv-lite";
import { singleSpaced } from "../../text/spacing.js";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { splitFrontMatter } from "./front-matter.js";
import { htmlToMarkdown } from "./html-to-markdown.js";
import { headingAsTitle, nameAsTitle, textOf } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";

const NOT_CONTENT = [
  "script, style, noscript, template, iframe, object, svg, canvas, select, textarea, dialog, nav",
  "[role=navigation], [role=banner], [role=contentinfo], [role=search]",
  "[hidden]:not([role=tabpanel], [hidden=until-found]), [style*='display:none'], [style*='display: none']",
  "#nav, .nav, #navigation, .navigation, .navbar, .breadcrumb, .breadcrumbs, .headerlink, .hash-link, .skip-link",
].join(", ");
const CONTENT = "main, [role=main], article";
/** The site's furniture where they stand outside the content, and part of the content inside it. */
const FURNITURE = "header, footer, aside, #footer, #sidebar, .sidebar";

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  // Static site generators put front matter on HTML pages too.
  const { fields, body } = splitFrontMatter(await textOf(file, declaredEncoding(await file.bytes())));
  const $ = load(body);
  const head = headFields($);
  const content = markdownContent(mainText($));
  const title = headingAsTitle(content) ?? singleSpaced($("head > title").text());
  yield { title: title || nameAsTitle(file), content, fields: { ...head, ...fields } };
}

function mainText($: CheerioAPI): string {
  const select = (selector: string): Element[] => $<Element, string>(selector).toArray();
  const holders = (selector: string): Set<unknown> => new Set($(selector).parents());
  const [ofContent, ofTitle] = [holders(CONTENT), holders("h1")];
  const isFurniture = (element: Element): boolean =>
    !ofTitle.has(element) && $(element).closest(`${CONTENT}, section`).length === 0;
  // Emptying takes constant time, where removing searches the element's siblings.
  for (const element of [...select(NOT_CONTENT), ...select(FURNITURE).filter(isFurniture)]) {
    if (ofContent.has(element) || /^(html|body)$/.test(element.name)) continue;
    Object.assign(element, { children: [], attribs: {} });
  }
  const main = $("main, [role=main]").first();
  return htmlToMarkdown((main.text().trim() ? main : $("body")).toArray());
}

function headFields($: CheerioAPI): Record<string, unknown> {
  const meta = (name: string): string | undefined =>
    $(`meta[name="${name}" i], meta[property="${name}"]`).attr("content");
  const groups = meta("groups");
  return {
    url: $("link[rel=canonical]").attr("href") ?? meta("og:url"),
    date: meta("article:modified_time") ?? meta("date") ?? meta("article:published_time"),
    author: meta("author"),
    description: meta("description"),
    ...(groups !== undefined && { groups }),
  };
}

/** Consulted only where the bytes are not UTF-8, so a claim to be Unicode is by then known to be stale. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const label = /\b(?:charset|encoding)=["']?([\w-]+)/i.exec(bytes.toString("latin1", 0, 2048))?.[1];
  if (!label || /^utf/i.test(label) || !iconv.encodingExists(label)) return undefined;
  // As browsers read them.
  return /^(iso-8859-1|latin1|(us-)?ascii)$/i.test(label) ? "windows-1252" : label;
}
