import { sql } from "kysely";
import { expect, test } from "vitest";
import { testDatabase } from "../support/database.js";

async function withProperties() {
  const database = await testDatabase();
  return {
    ...database,
    add: (name: string) => database.db.insertInto("properties").values({ name, value: "1" }).compile(),
    names: async () =>
      (await database.lookUp(sql<{ name: string }>`select name from properties order by name`)).map(({ name }) => name),
  };
}

test("a commit stores all of its writes or none, and a look-up sees it at once", async () => {
  const { commit, add, names } = await withProperties();
  expect(await names()).toEqual([]);
  await commit([add("a"), add("b")]);
  expect(await names()).toEqual(["a", "b"]);
  await expect(commit([add("c"), add("a"), add("d")])).rejects.toThrow(/unique/i);
  await commit([add("e")]);
  expect(await names()).toEqual(["a", "b", "e"]);
});

test("a job is queued only if the writes that go with it are stored", async () => {
  const { queue, add, names } = await withProperties();
  await queue.enqueueWith([add("a")], "stored");
  await expect(queue.enqueueWith([add("b"), add("a")], "refused")).rejects.toThrow(/unique/i);
  expect([await names(), (await queue.lease(5)).map(({ turnId }) => turnId)]).toEqual([["a"], ["stored"]]);
});
