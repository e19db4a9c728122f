import { z } from "zod";
import type { App } from "../../app.js";
import { evaluateRequestSchema } from "../../contract/evaluate.js";
import { scoresSchema } from "../../contract/score.js";
import { evaluateRequest } from "../../eval/evaluate-request.js";
import { type Route, route } from "../route.js";

export function evaluateRoutes({ evaluator }: App): Route[] {
  return [
    route({
      method: "post",
      path: "/api/evaluate",
      access: "admin",
      summary: "Score an answer from any system",
      body: evaluateRequestSchema,
      response: z.object({ scores: scoresSchema }),
      handle: async ({ body, signal }) => ({ scores: await evaluateRequest(evaluator, body, signal) }),
    }),
  ];
}
