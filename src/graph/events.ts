import { dispatchCustomEvent } from "@langchain/core/callbacks/dispatch/web";
import type { RunnableConfig } from "@langchain/core/runnables";
import type { Passage } from "../contract/passage.js";

/** LangChain custom events, for what its own callbacks do not show. Any handler may listen. */
export interface AgentEvents {
  "plumbline:plan": { standaloneQuestion: string; subQuestions: string[] };
  "plumbline:evidence": { contexts: Passage[]; dropped: Passage[] };
  "plumbline:check": { missing: string[] };
  "plumbline:exhausted": { exhausted: string };
  /** A call to no tool, or with arguments that the schema refused. LangChain starts no tool run for these. */
  "plumbline:invalid_call": { name: string; args: Record<string, unknown>; error: string };
  "plumbline:first_token": Record<string, never>;
}

export function announce<Name extends keyof AgentEvents>(
  name: Name,
  data: AgentEvents[Name],
  config: RunnableConfig,
): Promise<void> {
  return dispatchCustomEvent(name, data, config);
}
