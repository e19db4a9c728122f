import { setImmediate } from "node:timers/promises";
import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { messageOf, UsageError } from "../../../errors.js";
import { compose } from "../../chunking/blocks.js";
import { headingAsTitle, nameAsTitle } from "../plain-text.js";
import type { InputFile, Reading } from "../reader.js";
import { type Fragment, linesOf } from "./lines.js";
import { partsOf } from "./paragraphs.js";
import { type Page, withoutRunningLines } from "./running-lines.js";

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const pages = await readPages(await file.bytes()).catch((cause: unknown) => {
    const encrypted = cause instanceof Error && cause.name === "PasswordException";
    const reason = encrypted ? "it is encrypted; save it with no password" : `it is corrupt (${messageOf(cause)})`;
    throw new UsageError(reason, { cause });
  });
  const content = compose(partsOf(withoutRunningLines(pages)));
  if (!/\p{L}|\d/u.test(content.text)) throw new UsageError("it holds no text; if it is scanned, run OCR on it first");
  yield { title: headingAsTitle(content) ?? nameAsTitle(file), content };
}

async function readPages(bytes: Buffer): Promise<Page[]> {
  // PDF.js takes the array for its own, and at any higher verbosity writes warnings to standard output.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  try {
    const pages: Page[] = [];
    for (let number = 1; number <= pdf.numPages; number += 1) {
      pages.push(await readPage(pdf, number));
      // It works on this thread, so a server needs its turn between pages.
      await setImmediate();
    }
    return pages;
  } finally {
    await pdf.loadingTask.destroy();
  }
}

async function readPage(pdf: Pdf, number: number): Promise<Page> {
  const { Util } = await getResolvedPDFJS();
  const page = await pdf.getPage(number);
  const viewport = page.getViewport({ scale: 1 });
  const { items } = await page.getTextContent();
  page.cleanup();
  const fragments = items.flatMap((item): Fragment[] => {
    if (!("str" in item)) return [];
    const [, , skew = 0, scale = 0, x = 0, y = 0] = Util.transform(viewport.transform, item.transform);
    return [{ text: item.str, x, y, width: item.width, size: Math.hypot(skew, scale) }];
  });
  return { height: viewport.height, lines: linesOf(fragments) };
}
