import type { StructuredToolInterface } from "@langchain/core/tools";
import { z } from "zod";
import { defineTool, type ToolDependencies } from "./define-tool.js";
import { filterArgument, narrow } from "./filter-argument.js";

const PASSAGES = 8;

export function searchTool({ retriever }: ToolDependencies): StructuredToolInterface {
  return defineTool({
    name: "search",
    description:
      `Searches the documents and returns the ${PASSAGES} best passages, including ones that the best matches ` +
      "link to. Matching leans on keywords, so use the words that the answer's passage would contain, and keep " +
      "names, identifiers and error codes exactly as written. Ask for one thing in each call.",
    schema: z.object({
      query: z.string().trim().min(1).describe("A short question or phrase that stands alone, with no pronouns"),
      filter: filterArgument,
    }),
    run: (args, access) =>
      retriever.searchChains(args.query, { ...access, k: PASSAGES, filter: narrow(access.filter, args.filter) }),
  });
}
