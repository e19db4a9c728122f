import { load } from "cheerio";
import mammoth from "mammoth";
import { UsageError } from "../../errors.js";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { parseArchive } from "./archive.js";
import { htmlToMarkdown } from "./html-to-markdown.js";
import { headingAsTitle, nameAsTitle } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";

const OPTIONS = {
  styleMap: ["p[style-name='Title'] => h1.title:fresh", "p[style-name='Preformatted Text'] => pre:separator('\n')"],
  // Only an image's description is of use, so its bytes are never read.
  convertImage: mammoth.images.imgElement(async () => ({ src: "" })),
};

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const { value } = await parseArchive(file, "DOCX", (buffer) => mammoth.convertToHtml({ buffer }, OPTIONS));
  const $ = load(value);
  $("a[href^='#footnote-ref'], a[href^='#endnote-ref']").remove();
  const content = markdownContent(htmlToMarkdown($("body").toArray()));
  if (!content.text && $("img").length > 0) throw new UsageError("it holds pictures but no text; run OCR on it first");
  yield { title: $("h1.title").first().text() || (headingAsTitle(content) ?? nameAsTitle(file)), content };
}
