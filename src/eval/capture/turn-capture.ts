import { BaseCallbackHandler } from "@langchain/core/callbacks/base";
import type { Serialized } from "@langchain/core/load/serializable";
import type { LLMResult } from "@langchain/core/outputs";
import { sumOf } from "../../common/arithmetic.js";
import type { ModelCall, ToolCall, Trace } from "../../contract/turn.js";
import { messageOf } from "../../errors.js";
import type { AgentEvents } from "../../graph/events.js";
import { estimateTokens } from "../../text/token-estimate.js";
import type { ToolResult } from "../../tools/define-tool.js";
import {
  argumentsOf,
  type ModelStartDetails,
  nameOf,
  promptText,
  type StartDetails,
  stepOf,
  usageOf,
} from "./payloads.js";

type Timed = { startMs: number; durationMs: number };

/** Collects one turn's trace in memory, from LangChain's callbacks alone. Make one for each turn. */
export class TurnCapture extends BaseCallbackHandler {
  readonly name: string = "plumbline_capture";
  // LangChain otherwise runs handlers in the background, and the trace would be read before it is whole.
  override awaitHandlers = true;

  readonly #started = performance.now();
  readonly #steps = new Map<string, Trace["steps"][number]>();
  readonly #toolCalls = new Map<string, ToolCall>();
  readonly #modelCalls = new Map<string, ModelCall>();
  /** What was sent in the model calls that have not been answered. */
  readonly #unanswered = new Map<string, unknown>();
  readonly #running = new Set<Timed>();
  readonly #degraded = new Set<string>();
  readonly #told: Omit<Trace, "steps" | "toolCalls" | "modelCalls" | "degraded" | "durationMs"> = {
    subQuestions: [],
    missing: [],
    retrievals: [],
    contexts: [],
    dropped: [],
  };

  /** The turn so far. A call that has not ended, as after an abort, counts as an error that lasted until now. */
  trace(): Trace {
    const now = this.#now();
    const snapshot = <T extends Timed>(runs: Map<string, T>): T[] =>
      [...runs.values()].map((run) => ({ ...run, ...(this.#running.has(run) && { durationMs: since(run, now) }) }));
    return {
      ...this.#told,
      retrievals: [...this.#told.retrievals],
      steps: snapshot(this.#steps),
      toolCalls: snapshot(this.#toolCalls),
      modelCalls: snapshot(this.#modelCalls),
      degraded: [...this.#degraded],
      durationMs: now,
    };
  }

  /** A call that is cut off reports no usage, and is billed all the same: for its prompt, and what it had said. */
  unreportedTokens(said: string): number {
    if (this.#unanswered.size === 0) return 0;
    return sumOf([...this.#unanswered.values()].map(promptText), estimateTokens) + estimateTokens(said);
  }

  override handleChainStart(_chain: Serialized, _inputs: unknown, runId: string, ...rest: unknown[]): void {
    const [, tags, metadata] = rest as StartDetails;
    const name = stepOf(tags, metadata);
    if (name) this.#steps.set(runId, this.#start({ name }));
  }

  override handleChainEnd(_outputs: unknown, runId: string): void {
    this.#end(this.#steps.get(runId));
  }

  override handleChainError(_error: unknown, runId: string): void {
    this.#end(this.#steps.get(runId));
  }

  override handleToolStart(tool: Serialized, input: unknown, runId: string, ...rest: unknown[]): void {
    const [, , , runName] = rest as StartDetails;
    const call = { name: nameOf(tool, runName), args: argumentsOf(input), status: "error" as const };
    this.#toolCalls.set(runId, this.#start({ ...call, error: "The turn ended first." }));
  }

  override handleToolEnd(output: unknown, runId: string): void {
    const { artifact, status } = Object(output) as { artifact?: Partial<ToolResult>; status?: string };
    const results = artifact?.passages?.length;
    this.#end(this.#toolCalls.get(runId), { status: status === "error" ? "error" : "ok", error: undefined, results });
    if (artifact?.retrieval?.stages) this.#told.retrievals.push(artifact.retrieval);
    if (Array.isArray(artifact?.degraded)) for (const reason of artifact.degraded) this.#degraded.add(reason);
  }

  override handleToolError(error: unknown, runId: string): void {
    this.#end(this.#toolCalls.get(runId), { error: messageOf(error) });
  }

  override handleChatModelStart(model: Serialized, prompt: unknown, runId: string, ...rest: unknown[]): void {
    this.#unanswered.set(runId, prompt);
    const [, , , metadata = {}, runName] = rest as ModelStartDetails;
    const call = {
      step: String(metadata.langgraph_node ?? "model"),
      provider: String(metadata.ls_provider ?? "unknown"),
      model: String(metadata.ls_model_name ?? nameOf(model, runName)),
      status: "error" as const,
    };
    this.#modelCalls.set(runId, this.#start({ ...call, ...usageOf() }));
  }

  override handleLLMStart(model: Serialized, prompts: unknown, runId: string, ...rest: unknown[]): void {
    this.handleChatModelStart(model, prompts, runId, ...rest);
  }

  override handleLLMEnd(result: LLMResult, runId: string): void {
    this.#unanswered.delete(runId);
    this.#end(this.#modelCalls.get(runId), { status: "ok", ...usageOf(result) });
  }

  override handleLLMError(_error: unknown, runId: string): void {
    this.#end(this.#modelCalls.get(runId));
  }

  override handleCustomEvent(name: string, data: unknown): void {
    switch (name as keyof AgentEvents) {
      case "plumbline:plan":
      case "plumbline:evidence":
      case "plumbline:check":
      case "plumbline:exhausted":
        Object.assign(this.#told, data);
        break;
      case "plumbline:first_token":
        this.#told.firstTokenMs = this.#now();
        break;
      case "plumbline:invalid_call": {
        const call = data as AgentEvents["plumbline:invalid_call"];
        const refused = { status: "error", invalid: true, startMs: this.#now(), durationMs: 0 } as const;
        this.#toolCalls.set(`invalid-${this.#toolCalls.size}`, { ...call, ...refused });
      }
    }
  }

  #start<T extends object>(fields: T): T & Timed {
    const run = { ...fields, startMs: this.#now(), durationMs: 0 };
    this.#running.add(run);
    return run;
  }

  #end<T extends Timed>(run: T | undefined, fields?: Partial<T>): void {
    if (run && this.#running.delete(run)) Object.assign(run, fields, { durationMs: since(run, this.#now()) });
  }

  #now(): number {
    return round(performance.now() - this.#started);
  }
}

function since(run: Timed, now: number): number {
  return round(now - run.startMs);
}

function round(milliseconds: number): number {
  return Math.round(milliseconds * 100) / 100;
}
