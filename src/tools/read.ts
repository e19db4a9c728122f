import type { StructuredToolInterface } from "@langchain/core/tools";
import { z } from "zod";
import type { Passage } from "../contract/passage.js";
import { NotFoundError } from "../errors.js";
import { delimit } from "../providers/delimit.js";
import type { DocumentReader } from "../store/document-types.js";
import { type Access, defineTool, type ToolDependencies, type ToolResult } from "./define-tool.js";

const RADIUS = 2;
const MOST_PASSAGES = 8;
const MOST_HEADINGS = 60;

export function readTool({ documents }: ToolDependencies): StructuredToolInterface {
  return defineTool({
    name: "read",
    description:
      "Reads more of one document, in order. Give passageId for the text before and after that passage, as when a " +
      "list, table or procedure is cut off. Or give documentId, with section for one section, or alone for the " +
      "document's opening and its headings.",
    schema: z
      .object({
        passageId: z.coerce.number().int().optional().describe("The id of a passage already returned"),
        documentId: z.string().optional().describe("A passage's document attribute"),
        section: z.string().optional().describe("A heading of that document, or part of one"),
      })
      .refine((args) => args.passageId !== undefined || args.documentId, "give passageId or documentId"),
    run: ({ passageId = 0, documentId, section }, access) =>
      documentId && (section || passageId <= 0)
        ? readSection(documents, access, { documentId, section })
        : readAround(documents, access, passageId),
  });
}

async function readAround(documents: DocumentReader, { scope, filter }: Access, id: number): Promise<ToolResult> {
  const [passage] = await documents.passages(scope, [id], filter);
  if (!passage) throw new NotFoundError(`No passage has the id ${id}.`);
  const passages = await (passage.overview ? documents.behindOverview(scope, id) : documents.around(scope, id, RADIUS));
  return { passages: passages.slice(0, MOST_PASSAGES) };
}

async function readSection(
  documents: DocumentReader,
  { scope, filter }: Access,
  { documentId, section = "" }: { documentId: string; section?: string },
): Promise<ToolResult> {
  const chunks = (await documents.chunks(scope, documentId)).filter((chunk) => !chunk.overview);
  const wanted = section.trim().toLowerCase();
  const matching = chunks.filter((chunk) => (chunk.section ?? "").toLowerCase().includes(wanted));
  // Read again by id, which applies the caller's filter. A filtered-out document must look like a missing one.
  const ids = (matching.length > 0 ? matching : chunks).slice(0, MOST_PASSAGES).map((chunk) => chunk.id);
  const passages = await documents.passages(scope, ids, filter);
  if (passages.length === 0) throw new NotFoundError("No document has that id. list_documents shows the ids.");

  if (matching.length === 0) return { passages: [], note: `No heading matches.\n${outline(chunks)}` };
  const left = matching.length - passages.length;
  if (left === 0) return { passages };
  return { passages, note: `${left} more passages follow: read a section, or around the last.\n${outline(matching)}` };
}

function outline(chunks: Passage[]): string {
  const headings = new Set(chunks.flatMap((chunk) => chunk.section || []));
  return headings.size > 0 ? delimit("headings", [...headings].slice(0, MOST_HEADINGS).join("\n")) : "";
}
