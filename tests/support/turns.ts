import { randomUUID } from "node:crypto";
import type { TurnRecord } from "../../src/contract/turn.js";

const TEXT = "The Harbour office opens at 8 am.";

/** A plain, well-answered turn. */
export function turnRecord(changes: Partial<TurnRecord> = {}): TurnRecord {
  const question = "When does the Harbour office open?";
  const source = { documentId: "offices.md", title: "Offices" };
  return {
    turnId: randomUUID(),
    conversationId: randomUUID(),
    createdAt: new Date().toISOString(),
    collection: "default",
    groups: [],
    engine: "local",
    promptVersions: {},
    question,
    outcome: "answered",
    answer: `${TEXT} [1]`,
    citations: [{ n: 1, ...source, quote: TEXT, context: 0 }],
    subQuestions: [question],
    missing: [],
    steps: [],
    toolCalls: [{ name: "search", args: { query: question }, status: "ok", results: 1, startMs: 1, durationMs: 2 }],
    modelCalls: [],
    retrievals: [],
    contexts: [{ id: 1, ...source, text: TEXT, score: 1 }],
    dropped: [],
    degraded: [],
    firstTokenMs: 8,
    durationMs: 10,
    ...changes,
  };
}
