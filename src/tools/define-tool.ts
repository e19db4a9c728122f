import type { RunnableConfig } from "@langchain/core/runnables";
import { DynamicStructuredTool, type StructuredToolInterface } from "@langchain/core/tools";
import type { z } from "zod";
import { untilAborted } from "../common/deadline.js";
import type { Filter } from "../contract/filter.js";
import type { Scope } from "../contract/scope.js";
import type { Retriever, SearchResult } from "../retrieval/types.js";
import type { DocumentReader } from "../store/document-types.js";
import { renderResult } from "./render.js";

export interface ToolDependencies {
  retriever: Retriever;
  documents: DocumentReader;
}

/** What the caller may see. It travels beside a tool's arguments, never in them, so no model can change it. */
export interface Access {
  scope: Scope;
  filter?: Filter;
}

/** A tool message's artifact: what the graph and the callbacks read, where a model reads the content. */
export interface ToolResult extends Pick<SearchResult, "passages">, Partial<Omit<SearchResult, "passages">> {
  /** A word to the model, such as what was left out. */
  note?: string;
}

interface ToolDefinition<Schema extends z.ZodObject> {
  name: string;
  description: string;
  schema: Schema;
  run(args: z.output<Schema>, access: Access & { signal?: AbortSignal }): Promise<ToolResult>;
}

export function withAccess(config: RunnableConfig, access: Access): RunnableConfig {
  return { ...config, configurable: { ...config.configurable, access } };
}

/** A LangChain tool that runs only within an `Access`. */
export function defineTool<Schema extends z.ZodObject>(definition: ToolDefinition<Schema>): StructuredToolInterface {
  const { run, ...described } = definition;
  return new DynamicStructuredTool({
    ...described,
    responseFormat: "content_and_artifact",
    async func(args: z.output<Schema>, _manager: unknown, config?: RunnableConfig): Promise<[string, ToolResult]> {
      const access: Access | undefined = config?.configurable?.access;
      if (!access) throw new Error(`${definition.name} was called with no scope`);
      const result = await untilAborted(run(args, { ...access, signal: config?.signal }), config?.signal);
      return [renderResult(result), result];
    },
  });
}
