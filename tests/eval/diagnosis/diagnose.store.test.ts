import { describe, expect, it, vi } from "vitest";
import type { TurnRecord } from "../../../src/contract/turn.js";
import { folderOf, testApp } from "../../support/app.js";
import { turnRecord } from "../../support/turns.js";

const OPENS = "The Harbour office opens at 8 am.";
const DOCUMENTS = {
  "harbour.md": `# Harbour office\n\n${OPENS}`,
  "parking.md": "---\nteam: travel\n---\n# Parking\n\nBicycles are parked behind the depot.",
  "salaries.md": "---\ngroups: [hr]\n---\n# Salaries\n\nThe yearly bonus is paid in March.",
};

async function setUp(more: Record<string, string> = {}) {
  const app = await testApp();
  await app.ingestor.sync([folderOf({ ...DOCUMENTS, ...more })]);
  const passageOf = async (documentId: string) =>
    (await app.documents.chunks({ collection: "default", groups: "all" }, documentId))[0]!;

  async function evaluationOf(changes: Partial<TurnRecord>) {
    const turn = turnRecord(changes);
    await app.turns.record(turn, "visitor");
    await app.worker.drain();
    return (await app.turns.get(turn.turnId))!.evaluation;
  }
  return {
    app,
    passageOf,
    evaluationOf,
    diagnose: async (turn: Partial<TurnRecord>) => (await evaluationOf(turn)).diagnosis,
  };
}

function abstention(question = "When does the Harbour office open?"): Partial<TurnRecord> {
  return {
    question,
    subQuestions: [question],
    toolCalls: [{ name: "search", args: { query: question }, status: "ok", startMs: 0, durationMs: 1 }],
    outcome: "abstained",
    answer: "I couldn't find that in the documents.",
    citations: [],
    contexts: [],
  };
}

const harbour = [{ documentId: "harbour.md", quote: OPENS }];

describe("a planted fault is diagnosed", () => {
  it("as not in the documents", async () => {
    const { diagnose } = await setUp();
    expect(await diagnose(abstention("Does the Harbour office allow dogs or parrots?"))).toMatchObject({
      cause: "not_in_documents",
      reason: expect.stringContaining("parrots"),
      fix: expect.stringContaining("Write a page"),
    });
  });

  it("as missed by retrieval", async () => {
    const { diagnose, passageOf } = await setUp();
    const turn = { ...abstention(), contexts: [await passageOf("parking.md")] };
    expect(await diagnose(turn)).toMatchObject({ cause: "retrieval_missed", evidence: harbour });
  });

  it("as missed by retrieval, for the part that a partial answer lacks", async () => {
    const { diagnose } = await setUp();
    const diagnosis = await diagnose({ outcome: "partial", missing: ["Where are bicycles parked?"] });
    expect(diagnosis).toMatchObject({ cause: "retrieval_missed", evidence: [{ documentId: "parking.md" }] });
  });

  it("as dropped by the context budget", async () => {
    const { diagnose, passageOf } = await setUp();
    expect(await diagnose({ ...abstention(), dropped: [await passageOf("harbour.md")] })).toMatchObject({
      cause: "dropped_from_context",
      reason: expect.stringContaining("context budget"),
      evidence: harbour,
    });
  });

  it("as dropped by reranking", async () => {
    const { diagnose, passageOf } = await setUp();
    const [right, wrong] = [await passageOf("harbour.md"), await passageOf("parking.md")];
    const stages = [
      { name: "keyword", hits: [right, wrong] },
      { name: "reranked", hits: [wrong] },
    ];
    expect(await diagnose({ ...abstention(), contexts: [wrong], retrievals: [{ query: "", stages }] })).toMatchObject({
      cause: "dropped_from_context",
      reason: expect.stringContaining("reranker"),
      evidence: harbour,
    });
  });

  it("as unsupported generation", async () => {
    const { diagnose } = await setUp();
    const invented = "Visitors from Lisbon get 12 free vouchers.";
    expect(await diagnose({ answer: `${OPENS} [1] ${invented}` })).toMatchObject({
      cause: "unsupported_generation",
      evidence: [{ quote: invented }],
    });
  });

  it("as a stale source", async () => {
    const { diagnose, passageOf } = await setUp({ "old.md": `---\ndeprecated: true\n---\n${OPENS}` });
    expect(await diagnose({ contexts: [await passageOf("old.md")] })).toMatchObject({
      cause: "stale_or_conflicting_sources",
      evidence: [{ documentId: "old.md" }],
    });
  });

  it("as conflicting sources", async () => {
    const { diagnose, passageOf } = await setUp({ "faq.md": "# FAQ\n\nThe Harbour office opens at 9 am." });
    expect(await diagnose({ contexts: [await passageOf("harbour.md"), await passageOf("faq.md")] })).toMatchObject({
      cause: "stale_or_conflicting_sources",
      evidence: [...harbour, { documentId: "faq.md", quote: "The Harbour office opens at 9 am." }],
    });
  });

  it("as tool misuse, where no call worked or none was made", async () => {
    const { diagnose } = await setUp();
    const call = {
      name: "serch",
      args: {},
      status: "error" as const,
      error: "No such tool",
      startMs: 0,
      durationMs: 0,
    };
    expect(await diagnose({ ...abstention(), toolCalls: [{ ...call, invalid: true }] })).toMatchObject({
      cause: "tool_misuse",
      evidence: [{ quote: "serch({}): No such tool" }],
    });
    expect((await diagnose({ toolCalls: [], contexts: [], citations: [] }))?.cause).toBe("tool_misuse");
  });

  it("as a provider's failure, of the model or of search", async () => {
    const { diagnose } = await setUp();
    const error = { code: "provider_failed", message: "anthropic: overloaded" };
    expect(await diagnose({ outcome: "failed", answer: "", error })).toMatchObject({
      cause: "provider_failure",
      evidence: [{ quote: error.message }],
    });
    expect((await diagnose({ ...abstention(), degraded: ["cohere: 503"] }))?.cause).toBe("provider_failure");
  });
});

it("looks no wider than the turn's own groups and filter", async () => {
  const { diagnose } = await setUp();
  const bonus = abstention("When is the yearly bonus paid?");
  const outside = await diagnose(bonus);
  expect(outside?.cause).toBe("not_in_documents");
  expect(JSON.stringify(outside)).not.toMatch(/March|salaries/i);
  expect((await diagnose({ ...bonus, groups: ["hr"] }))?.cause).toBe("retrieval_missed");
  expect((await diagnose({ ...abstention(), filter: { team: "travel" } }))?.cause).toBe("not_in_documents");
});

it("redacts what it quotes from the documents", async () => {
  const { diagnose } = await setUp({ "keys.md": "Lost badges are reported to desk@example.com." });
  const diagnosis = await diagnose(abstention("Where are lost badges reported?"));
  expect(diagnosis?.evidence[0]?.quote).toMatch(/reported to redacted_email_/);
});

it("finds no fault in a good turn, in small talk, or where figures differ because their subjects do", async () => {
  const { diagnose, passageOf } = await setUp({ "hill.md": "# Hill office\n\nThe Hill office opens at 9 am." });
  const greeting = { question: "Hello!", answer: "Hello! Ask me anything about the documents.", subQuestions: [] };
  expect(await diagnose({ contexts: [await passageOf("harbour.md"), await passageOf("hill.md")] })).toBeUndefined();
  expect(await diagnose({ ...abstention(), ...greeting, outcome: "conversational", toolCalls: [] })).toBeUndefined();
  expect(await diagnose({ outcome: "cancelled" })).toBeUndefined();
});

it("keeps the scores where the wider search fails", async () => {
  const { app, evaluationOf } = await setUp();
  vi.spyOn(app.retriever, "search").mockRejectedValue(new Error("index unavailable"));
  expect(await evaluationOf(abstention())).toMatchObject({
    scores: { goal_accuracy: { passed: false } },
    diagnosis: undefined,
  });
});
