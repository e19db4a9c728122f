import { BaseCallbackHandler } from "@langchain/core/callbacks/base";
import type { DocumentInterface } from "@langchain/core/documents";
import type { Serialized } from "@langchain/core/load/serializable";
import type { ChatGeneration, LLMResult } from "@langchain/core/outputs";
import { LRUCache } from "lru-cache";
import type { TurnRecord } from "../../contract/turn.js";
import { type Ending, ObservedRun } from "./observed-run.js";
import { type EndDetails, type ModelStartDetails, nameOf, type StartDetails } from "./payloads.js";
import { documentsIn, questionIn, toolText } from "./run-values.js";

/** LangChain never ends a stream that its reader abandoned, so the oldest open runs must give way. */
const MOST_OPEN_RUNS = 20_000;

interface Dependencies {
  /** The root run waits for it. If it fails, LangChain warns of that, and the run goes on. */
  record(turn: TurnRecord): Promise<void>;
}

interface OpenRun {
  root: ObservedRun;
  isRoot: boolean;
  /** The tool call that this run is, or is inside. */
  tool?: { name: string; retrieved: boolean };
}

/** A handler for any LangChain or LangGraph app, which makes a turn of each root run, however many run at once. */
export function createObserver(dependencies: Dependencies): BaseCallbackHandler {
  return new Observer(dependencies);
}

class Observer extends BaseCallbackHandler {
  readonly name = "plumbline_observer";
  override awaitHandlers = true;
  readonly #open = new LRUCache<string, OpenRun>({ maxSize: MOST_OPEN_RUNS, sizeCalculation: () => 1 });
  readonly #record: Dependencies["record"];

  constructor({ record }: Dependencies) {
    super();
    this.#record = record;
  }

  override handleChainStart(chain: Serialized, inputs: unknown, runId: string, ...rest: unknown[]): void {
    const [parentId, , metadata] = rest as StartDetails;
    this.#begin(runId, parentId, inputs, metadata).root.capture.handleChainStart(chain, inputs, runId, ...rest);
  }

  override async handleChainEnd(outputs: unknown, runId: string, ...[, , late]: EndDetails): Promise<void> {
    const root = this.#open.get(runId)?.root;
    root?.capture.handleChainEnd(outputs, runId);
    // A vector store's own search starts no run, so its documents are seen only as they pass.
    root?.retrieved(documentsIn(outputs));
    await this.#end(runId, { outputs, inputs: late?.inputs });
  }

  override async handleChainError(error: unknown, runId: string, ...[, , late]: EndDetails): Promise<void> {
    this.#open.get(runId)?.root.capture.handleChainError(error, runId);
    await this.#end(runId, { error, inputs: late?.inputs });
  }

  override handleChatModelStart(model: Serialized, prompts: unknown[], runId: string, ...rest: unknown[]): void {
    const [parentId, , , metadata] = rest as ModelStartDetails;
    const { root } = this.#begin(runId, parentId, prompts[0], metadata);
    root.firstAsked ??= questionIn(prompts[0]);
    root.capture.handleChatModelStart(model, prompts, runId, ...rest);
  }

  override handleLLMStart(model: Serialized, prompts: string[], runId: string, ...rest: unknown[]): void {
    this.handleChatModelStart(model, prompts, runId, ...rest);
  }

  override async handleLLMEnd(result: LLMResult, runId: string): Promise<void> {
    const root = this.#open.get(runId)?.root;
    if (!root) return;
    const generation = result.generations[0]?.[0] as Partial<ChatGeneration> | undefined;
    root.lastSaid = generation?.message?.text || generation?.text || root.lastSaid;
    root.capture.handleLLMEnd(result, runId);
    await this.#end(runId, { outputs: root.lastSaid });
  }

  override async handleLLMError(error: unknown, runId: string): Promise<void> {
    this.#open.get(runId)?.root.capture.handleLLMError(error, runId);
    await this.#end(runId, { error });
  }

  override handleToolStart(tool: Serialized, input: unknown, runId: string, ...rest: unknown[]): void {
    const [parentId, , , runName] = rest as StartDetails;
    const parent = parentId && this.#open.get(parentId);
    // A tool or a retriever that runs by itself answers no one.
    if (!parent) return;
    const call = { name: nameOf(tool, runName), retrieved: false };
    this.#open.set(runId, { root: parent.root, isRoot: false, tool: call });
    parent.root.capture.handleToolStart(tool, input, runId, ...rest);
  }

  override handleToolEnd(output: unknown, runId: string): void {
    const { root, tool } = this.#open.get(runId) ?? {};
    this.#open.delete(runId);
    if (!root || !tool) return;
    root.capture.handleToolEnd(output, runId);
    const documents = documentsIn(output);
    // What a tool returns is evidence too, unless it only retells the documents that it retrieved.
    const told = tool.retrieved ? [] : [{ pageContent: toolText(output), metadata: { source: tool.name } }];
    root.retrieved(documents.length > 0 ? documents : told);
  }

  override handleToolError(error: unknown, runId: string): void {
    this.#open.get(runId)?.root.capture.handleToolError(error, runId);
    this.#open.delete(runId);
  }

  /** A retrieval counts as a tool call, unless it is part of one. */
  override handleRetrieverStart(retriever: Serialized, query: string, runId: string, ...rest: unknown[]): void {
    const [parentId = ""] = rest as StartDetails;
    const parent = this.#open.get(parentId);
    if (parent?.tool) this.#open.set(runId, parent);
    else this.handleToolStart(retriever, { query }, runId, ...rest);
  }

  override handleRetrieverEnd(documents: DocumentInterface[], runId: string): void {
    const { root, tool } = this.#open.get(runId) ?? {};
    this.#open.delete(runId);
    if (!root || !tool) return;
    tool.retrieved = true;
    root.retrieved(documents);
    root.capture.handleToolEnd({ artifact: { passages: documents } }, runId);
  }

  override handleRetrieverError(error: unknown, runId: string): void {
    this.handleToolError(error, runId);
  }

  /** A run whose parent we never saw is a root: the handler may have been attached partway down. */
  #begin(runId: string, parentId: string | undefined, inputs: unknown, metadata?: Record<string, unknown>): OpenRun {
    const parent = parentId ? this.#open.get(parentId) : undefined;
    const run = parent ? { ...parent, isRoot: false } : { root: new ObservedRun(inputs, metadata), isRoot: true };
    this.#open.set(runId, run);
    return run;
  }

  async #end(runId: string, ending: Ending): Promise<void> {
    const run = this.#open.get(runId);
    this.#open.delete(runId);
    const turn = run?.isRoot && run.root.toTurn(ending);
    if (turn) await this.#record(turn);
  }
}
