import type { Response } from "express";
import { z } from "zod";
import type { App } from "../../app.js";
import { comparisonSchema, type Run, runDetailSchema, runOptionsSchema, runSchema } from "../../contract/run.js";
import { UsageError } from "../../errors.js";
import { casesOf } from "../../eval/datasets/cases.js";
import { compareRuns } from "../../eval/runs/compare.js";
import { regressionCases } from "../../store/regression-set.js";
import { type Route, route } from "../route.js";

const newRunSchema = runOptionsSchema.extend({
  rows: z.array(z.unknown()).optional().describe("A data set's rows. Without them, the regression set is asked"),
});

export function runRoutes({ runs, database, log }: App): Route[] {
  async function startInBackground(reference: string, response: Response): Promise<Run> {
    const { ended } = await runs.start(reference);
    ended.catch((err: unknown) => log.error({ err, run: reference }, "A run ended early"));
    response.status(202);
    return runs.find(reference);
  }

  return [
    route({
      method: "get",
      path: "/api/runs",
      access: "admin",
      summary: "Regression runs, newest first",
      response: z.object({ runs: z.array(runSchema) }),
      handle: async () => ({ runs: await runs.list() }),
    }),
    route({
      method: "post",
      path: "/api/runs",
      access: "admin",
      summary: "Start a run, which goes on in the background",
      body: newRunSchema,
      response: runSchema,
      async handle({ body: { rows, ...options }, response }): Promise<Run> {
        if (!rows && options.kind === "score") throw new UsageError("rows: give the answers to score");
        const records = rows?.map((value, index) => ({ place: `row ${index + 1}`, value }));
        const cases = records ? casesOf(records, options.kind, "rows") : await regressionCases(database.db);
        if (cases.length === 0) throw new UsageError("The regression set is empty. Add turns to it, or send rows.");
        return startInBackground(
          await runs.create(cases, { name: rows ? undefined : "regression set", ...options }),
          response,
        );
      },
    }),
    route({
      method: "get",
      path: "/api/runs/:id",
      access: "admin",
      summary: "A run with its rows",
      response: runDetailSchema,
      handle: ({ param }) => runs.detail(param("id")),
    }),
    route({
      method: "get",
      path: "/api/runs/:id/comparison",
      access: "admin",
      summary: "Paired differences from a baseline, and the rows that got worse",
      query: z.object({ baseline: z.string() }),
      response: comparisonSchema,
      handle: async ({ param, query }) =>
        compareRuns(await runs.detail(param("id")), await runs.detail(query.baseline)),
    }),
    route({
      method: "post",
      path: "/api/runs/:id/cancel",
      access: "admin",
      summary: "Stop a run, keeping its finished rows",
      handle: async ({ param }) => runs.cancel((await runs.find(param("id"))).id),
    }),
    route({
      method: "post",
      path: "/api/runs/:id/resume",
      access: "admin",
      summary: "Finish a stopped run, and try its failed rows again",
      response: runSchema,
      handle: ({ param, response }) => startInBackground(param("id"), response),
    }),
    route({
      method: "delete",
      path: "/api/runs/:id",
      access: "admin",
      summary: "Delete a run",
      async handle({ param }): Promise<void> {
        const { id } = await runs.find(param("id"));
        await runs.cancel(id);
        await runs.remove(id);
      },
    }),
  ];
}
