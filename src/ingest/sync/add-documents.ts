import { createHash } from "node:crypto";
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../common/group-by.js";
import { UsageError } from "../../errors.js";
import { UNFINISHED } from "../../store/document-types.js";
import { compose } from "../chunking/blocks.js";
import { markdownContent } from "../chunking/markdown-blocks.js";
import { isRecord } from "../fields.js";
import type { ReadDocument } from "../readers/reader.js";
import { ingestSource, reportClashes } from "./ingest-source.js";
import { portable } from "./paths.js";
import type { Run } from "./run.js";

/** The shape of LangChain's `Document`, so that any version of it will do. */
export interface LangChainDocument {
  id?: string;
  pageContent: string;
  metadata?: Record<string, unknown>;
}

export type DocumentsOrLoader = LangChainDocument[] | { load(): Promise<LangChainDocument[]> };

/** Documents are known by their id, or else their `metadata.source`, and replace what was added under that name. */
export async function addDocuments(run: Run, input: DocumentsOrLoader): Promise<void> {
  const documents = Array.isArray(input) ? input : await input.load();
  const bad = documents.findIndex((document) => typeof document?.pageContent !== "string");
  if (bad >= 0) throw new UsageError(`Document ${bad + 1} has no pageContent string.`);

  const sources = [];
  for (const [name, parts] of groupBy(documents, nameOf)) {
    const source = { path: `added:${name}`, shown: name, name, groups: run.groups ?? [] };
    sources.push({ name, open: await ingestSource(run, source, UNFINISHED, readParts(name, parts)) });
  }
  await run.writer.flush();
  for (const { name, open } of sources) reportClashes(run, name, open);
}

function nameOf({ id, metadata, pageContent }: LangChainDocument): string {
  // Loaders give every file that they read from memory the source "blob".
  const given = id ?? metadata?.id ?? (metadata?.source === "blob" ? undefined : metadata?.source);
  if ((typeof given === "string" && given) || typeof given === "number") return String(given);
  return createHash("sha256").update(pageContent).digest("hex").slice(0, 16);
}

/** A loader's pages are one document again. Other parts of one source, such as a table's rows, stay apart. */
function readParts(name: string, parts: LangChainDocument[]): ReadDocument[] {
  const read = parts.map(({ pageContent, metadata: { loc, ...fields } = {} }, index) => ({
    id: parts.length > 1 ? `${name}#${index + 1}` : name,
    title: fields.source === name ? posix.parse(portable(name)).name : "",
    content: markdownContent(pageContent.replace(/\r\n?/g, "\n")),
    fields,
    page: isRecord(loc) && Number.isInteger(loc.pageNumber) ? Number(loc.pageNumber) : undefined,
  }));
  const [first] = read;
  const alike = (fields: object): boolean => isDeepStrictEqual(fields, first?.fields);
  if (!first || !read.every(({ page, fields }) => page !== undefined && alike(fields))) return read;
  const pages = read.flatMap(({ content: { text, blocks }, page }) =>
    blocks.map(({ start, end, ...block }) => ({ ...block, page, text: text.slice(start, end).trimEnd() })),
  );
  return [{ ...first, id: name, content: compose(pages) }];
}
