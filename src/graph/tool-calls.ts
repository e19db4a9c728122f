import type { ToolMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import { type StructuredToolInterface, ToolInputParsingException } from "@langchain/core/tools";
import { NotFoundError } from "../errors.js";
import type { ToolResult } from "../tools/define-tool.js";
import { announce } from "./events.js";
import type { ToolOutcome, ToolRequest } from "./reasoner.js";

type CallResult = Omit<ToolOutcome, "hop">;

export function searchRequest(query: string, id: string): ToolRequest {
  return { id, name: "search", args: { query } };
}

/** Never rejects: an error is a result, which the reasoner may learn from. */
export async function runCall(
  tools: StructuredToolInterface[],
  request: ToolRequest,
  config: RunnableConfig,
): Promise<CallResult> {
  const { id, name, args } = request;
  const failed = (reason: string): CallResult => ({
    ...request,
    content: `Error: ${reason}`,
    error: true,
    passages: [],
    links: [],
  });
  try {
    const tool = tools.find((candidate) => candidate.name === name);
    if (!tool) throw new ToolInputParsingException(`No such tool. Use ${tools.map((each) => each.name).join(", ")}.`);
    const message: ToolMessage = await tool.invoke({ type: "tool_call", id, name, args }, config);
    const { passages, links = [], note }: ToolResult = message.artifact;
    return { ...request, content: message.text, error: false, passages, links, note };
  } catch (error) {
    if (error instanceof ToolInputParsingException) {
      await announce("plumbline:invalid_call", { name, args, error: error.message }, config);
      return failed(error.message);
    }
    if (error instanceof NotFoundError) return failed(error.message);
    // A model's words can reach a visitor, so it is not told what a database or a provider said.
    return { ...failed("The tool failed. Try again, or try another."), fault: error };
  }
}
