import type { BaseCallbackHandler } from "@langchain/core/callbacks/base";
import type { ChatEvent, Reply } from "../contract/chat.js";
import type { Conversation, Reasoner } from "./reasoner.js";

export interface AgentRequest extends Conversation {
  signal?: AbortSignal;
  callbacks?: BaseCallbackHandler[];
  onEvent?: (event: ChatEvent) => void;
}

export type AgentAnswer = Pick<Reply, "outcome" | "answer" | "citations">;

export interface Agent extends Pick<Reasoner, "engine" | "model" | "promptVersions"> {
  /** Rejects with a ProviderError where the model fails, and with the signal's reason where it is aborted. */
  run(request: AgentRequest): Promise<AgentAnswer>;
}
