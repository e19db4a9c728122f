import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load } from "cheerio";
import type { EPub } from "epub2";
import { UsageError } from "../../errors.js";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { parseArchive } from "./archive.js";
import { loadOptional } from "./community.js";
import { htmlToMarkdown } from "./html-to-markdown.js";
import { nameAsTitle } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const { EPubLoader } = await loadOptional("EPUB", "epub2@3", async () => {
    // The loader imports this itself, but hides why that failed.
    await import("epub2");
    return import("@langchain/community/document_loaders/fs/epub");
  });

  /** The loader's own plain text loses headings and tables. */
  class MarkdownLoader extends EPubLoader {
    title?: string;
    protected override async parse(book: EPub): Promise<{ pageContent: string }[]> {
      this.title = book.metadata.title?.trim();
      const chapters = await Promise.all(book.flow.flatMap(({ id }) => (id ? [book.getChapterRawAsync(id)] : [])));
      return chapters.map((xhtml: string) => ({ pageContent: chapterText(xhtml) }));
    }
  }

  const { title, text } = await parseArchive(file, "EPUB", (bytes) =>
    onDisk(bytes, async (path) => {
      const loader = new MarkdownLoader(path, { splitChapters: false });
      const [book] = await loader.load();
      return { title: loader.title, text: book?.pageContent ?? "" };
    }),
  );
  yield { title: title || nameAsTitle(file), content: markdownContent(text) };
}

function chapterText(xhtml: string): string {
  // Ciphertext read as UTF-8 is mostly replacement characters.
  if (xhtml.split("\ufffd").length > 1 + xhtml.length / 10) throw new UsageError("it is encrypted (DRM)");
  const $ = load(xhtml, { xml: { xmlMode: false, recognizeSelfClosing: true } });
  return htmlToMarkdown($("body").toArray());
}

/** The loader reads only from a path, which an upload does not have. */
async function onDisk<T>(bytes: Buffer, use: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "plumbline-"));
  try {
    const path = join(folder, "book.epub");
    await writeFile(path, bytes);
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
