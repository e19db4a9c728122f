import { randomUUID } from "node:crypto";
import type { DocumentInterface } from "@langchain/core/documents";
import { DEFAULT_COLLECTION } from "../../contract/scope.js";
import type { TurnRecord } from "../../contract/turn.js";
import { messageOf } from "../../errors.js";
import { isRefusal } from "../../text/refusal.js";
import { answerIn, asPassage, questionIn } from "./run-values.js";
import { TurnCapture } from "./turn-capture.js";

export type Ending = { inputs?: unknown; outputs: unknown } | { inputs?: unknown; error: unknown };

/** One root run of someone else's app, on its way to becoming a turn. */
export class ObservedRun {
  readonly capture = new TurnCapture();
  /** What the app's models were first asked and last said, for a root whose own values show neither. */
  firstAsked?: string;
  lastSaid?: string;
  readonly #createdAt = new Date().toISOString();
  /** By text, since the same documents pass through many steps. */
  readonly #documents = new Map<string, DocumentInterface>();

  constructor(
    private readonly inputs: unknown,
    private readonly metadata: Record<string, unknown> = {},
  ) {}

  retrieved(documents: DocumentInterface[]): void {
    for (const document of documents) {
      if (document.pageContent && !this.#documents.has(document.pageContent)) {
        this.#documents.set(document.pageContent, document);
      }
    }
  }

  /** Undefined for a run that was asked nothing, such as one that indexes documents. */
  toTurn(ending: Ending): TurnRecord | undefined {
    // A streamed run learns its inputs only at its end.
    const question = questionIn(this.inputs) ?? questionIn(ending.inputs) ?? this.firstAsked;
    const result = this.#resultOf(ending);
    if (!question || !result) return undefined;

    const trace = this.capture.trace();
    const { thread_id, session_id, sessionId } = this.metadata;
    return {
      ...trace,
      ...result,
      turnId: randomUUID(),
      conversationId: String(thread_id ?? session_id ?? sessionId ?? randomUUID()),
      createdAt: this.#createdAt,
      collection: DEFAULT_COLLECTION,
      groups: [],
      engine: "external",
      model: trace.modelCalls.at(-1)?.model,
      promptVersions: {},
      question,
      citations: [],
      contexts: [...this.#documents.values()].map(asPassage),
    };
  }

  #resultOf(ending: Ending): Pick<TurnRecord, "outcome" | "answer" | "error"> | undefined {
    if ("error" in ending) {
      const message = messageOf(ending.error);
      // LangChain does not always keep an abort's name.
      const aborted = Object(ending.error).name === "AbortError" || /^Abort(?:ed|Error)?$/.test(message);
      if (aborted) return { outcome: "cancelled", answer: "" };
      return { outcome: "failed", answer: "", error: { code: "app_failed", message } };
    }
    const answer = answerIn(ending.outputs) ?? this.lastSaid;
    return answer === undefined ? undefined : { outcome: isRefusal(answer) ? "abstained" : "answered", answer };
  }
}
