import { z } from "zod";
import type { App } from "../../app.js";
import { type TestCase, testCaseSchema } from "../../contract/run.js";
import { NotFoundError } from "../../errors.js";
import { regressionCases, removeRegressionCase, saveRegressionCase } from "../../store/regression-set.js";
import { type Route, route } from "../route.js";

const expectationSchema = z.object({
  reference: z.string().optional().describe("The right answer"),
  expected_sources: z.array(z.string()).optional(),
  unanswerable: z.boolean().optional(),
});

export function caseRoutes({ turns, database: { db } }: App): Route[] {
  return [
    route({
      method: "post",
      path: "/api/turns/:id/case",
      access: "admin",
      summary: "Add a turn to the regression set, to be asked again in the scope that it had",
      body: expectationSchema,
      response: testCaseSchema,
      async handle({ param, body }): Promise<TestCase> {
        const [turn, owner] = await Promise.all([turns.get(param("id")), turns.ownerOf(param("id"))]);
        if (!turn || !owner) throw new NotFoundError(`There is no turn ${param("id")}.`);
        const testCase = {
          id: turn.turnId,
          question: turn.standaloneQuestion || turn.question,
          references: body.reference?.trim() ? [body.reference] : undefined,
          expectedSources: body.expected_sources,
          unanswerable: body.unanswerable,
          collection: turn.collection,
          groups: turn.groups === "all" ? undefined : turn.groups,
          filter: turn.filter,
        };
        await saveRegressionCase(db, testCase, { conversationId: turn.conversationId, owner });
        return testCase;
      },
    }),
    route({
      method: "get",
      path: "/api/cases",
      access: "admin",
      summary: "The regression set",
      response: z.object({ cases: z.array(testCaseSchema) }),
      handle: async () => ({ cases: await regressionCases(db) }),
    }),
    route({
      method: "delete",
      path: "/api/cases/:id",
      access: "admin",
      summary: "Take a case out of the regression set",
      async handle({ param }): Promise<void> {
        if (!(await removeRegressionCase(db, param("id")))) throw new NotFoundError(`There is no case ${param("id")}.`);
      },
    }),
  ];
}
