import { expect, test } from "vitest";
import { OPERATOR } from "../../src/chat/caller.js";
import { applyRetention } from "../../src/store/retention.js";
import { handbookServer, testApp } from "../support/app.js";
import { turnRecord } from "../support/turns.js";

test("the visitor gets the address, the store a stand-in, and the judge still finds the answer supported", async () => {
  const { chat, scored, request, app } = await handbookServer();
  const { answer, turnId } = await chat("What is Tamsin Okoro's e-mail address?");
  expect(answer).toContain("tamsin@example.com");
  await request(
    "POST",
    `/api/turns/${turnId}/feedback`,
    { rating: "down", comment: "Reach me at kim@example.com" },
    {},
  );

  const turn = await scored(turnId);
  expect(JSON.stringify(turn)).not.toContain("@example.com");
  expect(turn.evaluation.scores.faithfulness).toMatchObject({ value: 1, passed: true });
  for (const { quote, context } of turn.citations) expect(turn.contexts[context]?.text).toContain(quote);
  expect(await app.journal.check(turnId, OPERATOR)).toMatchObject({ status: "supported" });
});

test("a wrong address is still caught after redaction, and flagged to the visitor", async () => {
  const app = await testApp();
  const contexts = [
    { id: 1, documentId: "help.md", title: "Help", text: "Send refund requests to desk@example.com.", score: 1 },
  ];
  const turn = turnRecord({ contexts, citations: [], answer: "Send refund requests to other@example.com." });
  await app.journal.record(turn, "anonymous");
  expect((await app.journal.check(turn.turnId, OPERATOR)).status).toBe("pending");
  await app.worker.drain();
  expect(await app.journal.check(turn.turnId, OPERATOR)).toEqual({
    status: "flagged",
    unsupported: [expect.stringContaining("Send refund")],
  });
});

test("retention takes old turns alone, and only where it is set", async () => {
  const { journal, database } = await testApp();
  const aged = (days: number, conversationId: string) =>
    turnRecord({ conversationId, createdAt: new Date(Date.now() - days * 86_400_000).toISOString() });
  const recent = aged(1, "going-on");
  for (const turn of [aged(40, "over"), aged(40, "going-on"), recent]) await journal.record(turn, "anonymous");
  const ids = async (table: "turns" | "conversations") =>
    (await database.db.selectFrom(table).select("id").execute()).map(({ id }) => id);

  await applyRetention(database.db, 0);
  expect(await ids("turns")).toHaveLength(3);
  await applyRetention(database.db, 30);
  expect([await ids("turns"), await ids("conversations")]).toEqual([[recent.turnId], ["going-on"]]);
});
