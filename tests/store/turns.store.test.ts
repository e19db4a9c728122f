import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { addToCounter, tokenLedger } from "../../src/store/counters.js";
import { storedSecret } from "../../src/store/properties.js";
import { createTurnStore } from "../../src/store/turn-store.js";
import { emptyStore, testDatabase } from "../support/database.js";
import { turnRecord } from "../support/turns.js";

const scored = (value: number, judge = "local") =>
  ({ status: "scored", value, passed: true, judge, reason: "" }) as const;

async function withTurn(changes = {}) {
  const database = await testDatabase();
  const turns = createTurnStore(database);
  const turn = turnRecord(changes);
  await turns.record(turn, "visitor:a");
  return { database, queue: database.queue, turns, turn };
}

describe("turns", () => {
  test("come back as stored, whatever their text", async () => {
    const { turns, turn } = await withTurn({ question: "nul \0 lone \ud800 '; drop table turns; --" });
    expect(await turns.get(turn.turnId)).toEqual({ ...turn, evaluation: { status: "pending", scores: {} } });
    expect(await turns.ownerOf(turn.turnId)).toBe("visitor:a");
  });

  test("take no scores where they are deleted at the last moment", async () => {
    const database = await testDatabase();
    const commit: typeof database.commit = async (writes) => {
      await database.db.deleteFrom("turns").execute();
      await database.commit(writes);
    };
    const turns = createTurnStore({ ...database, commit });
    const turn = turnRecord();
    await turns.record(turn, "anonymous");
    const faithfulness = { status: "failed", judge: "local", reason: "No reason." } as const;
    expect(await turns.saveEvaluation(turn.turnId, { scores: { faithfulness } })).toBe(false);
    expect(await database.db.selectFrom("scores").selectAll().execute()).toEqual([]);
  });

  test("are not stored where their job cannot be", async () => {
    const database = await testDatabase();
    await sql
      .raw(database.dialect === "sqlite" ? "drop table jobs" : "drop schema pgboss cascade")
      .execute(database.db);
    const turns = createTurnStore(database);
    const turn = turnRecord();
    await expect(turns.record(turn, "anonymous")).rejects.toThrow(/jobs|pgboss/);
    expect(await turns.get(turn.turnId)).toBeUndefined();
  });

  test("keep one score for each metric and judge", async () => {
    const { database, turns, turn } = await withTurn();
    const save = (score: ReturnType<typeof scored>) =>
      turns.saveEvaluation(turn.turnId, { scores: { faithfulness: score } });
    await Promise.all([save(scored(0.2)), save(scored(0.2))]);
    await save(scored(0.4));
    await save(scored(0.9, "anthropic:judge"));
    expect(await database.db.selectFrom("scores").select(["judge", "value"]).orderBy("value").execute()).toEqual([
      { judge: "local", value: 0.4 },
      { judge: "anthropic:judge", value: 0.9 },
    ]);
    expect(await turns.saveEvaluation("gone", { scores: {} })).toBe(false);
  });
});

describe("the queue", () => {
  test("gives a job to one of several workers", async () => {
    const { queue, turn } = await withTurn();
    const leases = await Promise.all([queue.lease(5), queue.lease(5), queue.lease(5)]);
    expect(leases.flat()).toMatchObject([{ turnId: turn.turnId, attempt: 1 }]);
    await queue.renew(leases.flat());
    await queue.complete(leases.flat()[0]!);
    expect(await queue.lease(5)).toEqual([]);
  });

  test("counts a retry as an attempt, but not a release", async () => {
    const { queue } = await withTurn();
    await queue.release((await queue.lease(1))[0]!);
    const [again] = await queue.lease(1);
    expect(again?.attempt).toBe(1);
    await queue.retry(again!, 0);
    const [retried] = await queue.lease(1);
    expect(retried?.attempt).toBe(2);
    await queue.retry(retried!, 3_600_000);
    expect(await queue.lease(1)).toEqual([]);
  });
});

test("several openers of a new store agree on its schema and its secrets", async () => {
  const environment = await emptyStore();
  const databases = await Promise.all([1, 2, 3].map(() => testDatabase(environment)));
  const secrets = await Promise.all(databases.map(({ db }) => storedSecret(db, "token")));
  expect(new Set(secrets).size).toBe(1);
});

test("counters add up, and start again once lapsed", async () => {
  const { db } = await testDatabase();
  const ledger = tokenLedger(db, "chat");
  await Promise.all([ledger.add(5), ledger.add(7)]);
  expect(await ledger.today()).toBe(12);
  await addToCounter(db, "hits", 3, -1);
  expect(await addToCounter(db, "hits", 1, 60_000)).toMatchObject({ value: 1 });
});
