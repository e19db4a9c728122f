import { createHash } from "node:crypto";
import type { StructuredToolInterface } from "@langchain/core/tools";
import { z } from "zod";
import type { Passage } from "../contract/passage.js";
import type { DocumentSummary } from "../store/document-types.js";
import { defineTool, type ToolDependencies } from "./define-tool.js";
import { filterArgument, narrow } from "./filter-argument.js";

const PAGE = 20;
const METADATA_CHARS = 300;

export function listDocumentsTool({ documents }: ToolDependencies): StructuredToolInterface {
  return defineTool({
    name: "list_documents",
    description:
      `Lists documents, ${PAGE} at a time, with their titles, ids, dates and metadata but not their text. Use it ` +
      "when asked which documents exist, to find a document's id for read, or to learn which fields can be filtered.",
    schema: z.object({
      match: z.string().optional().describe("Part of a title or id"),
      filter: filterArgument,
      offset: z.coerce.number().int().min(0).optional().describe("How many documents to skip"),
    }),
    async run({ match, filter, offset = 0 }, access) {
      const query = { match, filter: narrow(access.filter, filter), offset, limit: PAGE };
      const page = await documents.list(access.scope, query);
      return {
        passages: page.documents.map(catalogueEntry),
        note: `Listed ${page.documents.length} of ${page.total} documents.`,
      };
    },
  });
}

/** An answer about which documents exist needs evidence to cite and to be judged by, like any other. */
function catalogueEntry({ documentId, title, url, date, deprecated, metadata }: DocumentSummary): Passage {
  const fields = Object.keys(metadata).length > 0 ? `\n${JSON.stringify(metadata).slice(0, METADATA_CHARS)}` : "";
  return {
    // Steady for a document, and below 0, where no chunk's id lies.
    id: -1 - createHash("sha256").update(documentId).digest().readUIntBE(0, 3),
    documentId,
    title,
    text: `The documents include "${title || documentId}".${fields}`.toWellFormed(),
    score: 0,
    url,
    date,
    deprecated: deprecated || undefined,
  };
}
