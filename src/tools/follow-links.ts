import type { StructuredToolInterface } from "@langchain/core/tools";
import { z } from "zod";
import { defineTool, type ToolDependencies } from "./define-tool.js";

const PASSAGES = 6;

export function followLinksTool({ retriever, documents }: ToolDependencies): StructuredToolInterface {
  return defineTool({
    name: "follow_links",
    description:
      "Returns the passages that the given passages point to: the pages and sections that they name or link to, " +
      "and passages that share a rare name or identifier with them. Use it when a passage mentions a person, " +
      "project, system or document, and you need to know more about that.",
    schema: z.object({
      passageIds: z.array(z.coerce.number().int()).min(1).max(10).describe("Ids of passages already returned"),
      query: z.string().trim().min(1).describe("What you want to learn from the linked passages"),
    }),
    async run({ passageIds, query }, access) {
      // Where a hidden passage leads would tell of what it says.
      const visible = await documents.passages(access.scope, passageIds, access.filter);
      if (visible.length === 0) return { passages: [], note: "No passage has any of those ids." };
      const from = visible.map((passage) => passage.id);
      return retriever.followLinks(from, query, { ...access, k: PASSAGES });
    },
  });
}
