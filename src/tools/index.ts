import type { StructuredToolInterface } from "@langchain/core/tools";
import type { ToolDependencies } from "./define-tool.js";
import { followLinksTool } from "./follow-links.js";
import { listDocumentsTool } from "./list-documents.js";
import { readTool } from "./read.js";
import { searchTool } from "./search.js";

/** All are read-only. Their order is part of the cached prompt. */
export function createTools(dependencies: ToolDependencies): StructuredToolInterface[] {
  return [searchTool, followLinksTool, readTool, listDocumentsTool].map((create) => create(dependencies));
}
