import { describe, expect, it } from "vitest";
import type { App } from "../../src/app.js";
import { turnListSchema, turnQuerySchema } from "../../src/contract/monitor.js";
import { testApp } from "../support/app.js";
import { addTurn, scored } from "../support/traffic.js";

async function questions(app: App, query: object) {
  const { turns } = turnListSchema.parse(await app.monitor.turns(turnQuerySchema.parse(query)));
  return turns.map((turn) => turn.question);
}

describe("the list of turns", () => {
  it("puts bad turns first, lowest score first, and unscored ones last", async () => {
    const app = await testApp();
    await addTurn(app, { question: "pending" });
    await addTurn(app, { question: "good", scores: { faithfulness: scored(1) } });
    await addTurn(app, { question: "fair", scores: { faithfulness: scored(1), goal_accuracy: scored(0.8) } });
    await addTurn(app, { question: "disliked", scores: { faithfulness: scored(1) }, rating: "down" });
    await addTurn(app, { question: "wrong", scores: { faithfulness: scored(0.3) }, cause: "unsupported_generation" });
    await addTurn(app, { question: "failed", outcome: "failed", cause: "provider_failure" });

    expect(await questions(app, { sort: "worst" })).toEqual(["failed", "wrong", "disliked", "fair", "good", "pending"]);
    expect(await questions(app, { sort: "worst", limit: 2, offset: 3 })).toEqual(["fair", "good"]);
    expect(await app.monitor.turns(turnQuerySchema.parse({ offset: 50 }))).toEqual({ turns: [], total: 6 });
  });

  it("searches by words in any case and order, with pattern syntax as plain text", async () => {
    const app = await testApp();
    const odd = String.raw`Is 100% of a_b [x] *.* (c+) \d^$ 'safe'?`;
    const turnId = await addTurn(app, { question: "Où est l'ÉCOLE de Москва" });
    await addTurn(app, { question: odd });

    for (const q of ["école OÙ", "МОСКВА", turnId])
      expect(await questions(app, { q })).toEqual(["Où est l'ÉCOLE de Москва"]);
    for (const q of [..."%_[]*.(+\\^$?", odd]) expect(await questions(app, { q }), q).toEqual([odd]);
    for (const q of ["école safe", "\0", "x|y", "a{1}"]) expect(await questions(app, { q }), q).toEqual([]);
  });

  it("filters", async () => {
    const app = await testApp();
    const failure = { status: "failed", judge: "model", reason: "Timed out." } as const;
    await addTurn(app, { question: "old", hoursAgo: 48, citations: [], collection: "hr", durationMs: 900 });
    await addTurn(app, {
      question: "disputed",
      hoursAgo: 2,
      scores: { faithfulness: scored(1) },
      faithful: false,
      rating: "up",
    });
    await addTurn(app, {
      question: "agreed",
      hoursAgo: 1,
      scores: { faithfulness: scored(0) },
      faithful: false,
      cause: "tool_misuse",
    });
    await addTurn(app, { question: "unjudged", outcome: "partial", citations: [], scores: { faithfulness: failure } });

    const expected: [object, string[]][] = [
      [{ range: "24h" }, ["unjudged", "agreed", "disputed"]],
      [{ collection: "hr" }, ["old"]],
      [{ outcome: "partial" }, ["unjudged"]],
      [{ cause: "tool_misuse" }, ["agreed"]],
      [{ rating: "up" }, ["disputed"]],
      [{ only: "bad" }, ["agreed"]],
      [{ only: "pending" }, ["old"]],
      [{ only: "judge_failed" }, ["unjudged"]],
      [{ only: "labelled" }, ["agreed", "disputed"]],
      [{ only: "disputed" }, ["disputed"]],
      [{ document: "offices.md" }, ["agreed", "disputed"]],
      [{ sort: "slowest", limit: 1 }, ["old"]],
    ];
    for (const [query, found] of expected) expect(await questions(app, query), JSON.stringify(query)).toEqual(found);
  });
});
