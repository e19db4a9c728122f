import { posix } from "node:path";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { splitFrontMatter } from "./front-matter.js";
import { headingAsTitle, nameAsTitle, textOf } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";
import { tidyMarkdown } from "./tidy-markdown.js";

/** Plain text too, whose paragraphs, lists and underlined headings are Markdown's. */
export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const { fields, body } = splitFrontMatter(await textOf(file));
  const extension = posix.extname(file.name).toLowerCase();
  const isMarkdown = [".md", ".markdown", ".mdx"].includes(extension);
  const content = markdownContent(isMarkdown ? tidyMarkdown(body, { mdx: extension === ".mdx" }) : body);
  const opening = content.blocks[0]?.opens;
  const title = opening?.level === 1 ? opening.title : headingAsTitle(content);
  yield { title: title ?? nameAsTitle(file), content, fields };
}
