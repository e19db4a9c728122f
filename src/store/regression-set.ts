import type { TestCase } from "../contract/run.js";
import type { Db } from "./database.js";

export async function regressionCases(db: Db): Promise<TestCase[]> {
  const rows = await db
    .selectFrom("regression_cases")
    .select("test_case")
    .orderBy("created_at")
    .orderBy("id")
    .execute();
  return rows.map((row): TestCase => JSON.parse(row.test_case));
}

/** Saving a case again replaces it. */
export async function saveRegressionCase(
  db: Db,
  testCase: TestCase,
  from: { conversationId: string; owner: string },
): Promise<void> {
  const content = { test_case: JSON.stringify(testCase) };
  await db
    .insertInto("regression_cases")
    .values({
      id: testCase.id,
      conversation_id: from.conversationId,
      owner: from.owner,
      created_at: Date.now(),
      ...content,
    })
    .onConflict((conflict) => conflict.column("id").doUpdateSet(content))
    .execute();
}

export async function removeRegressionCase(db: Db, id: string): Promise<boolean> {
  return (
    (await db.deleteFrom("regression_cases").where("id", "=", id).returning("id").executeTakeFirst()) !== undefined
  );
}
