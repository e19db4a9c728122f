import { z } from "zod";
import type { App } from "../../app.js";
import { RefusedError } from "../../errors.js";
import { statusOf, statusSchema } from "../../status.js";
import { type Route, route } from "../route.js";

const okSchema = z.object({ status: z.literal("ok") });
const OK = { status: "ok" } as const;

export function healthRoutes(app: App): Route[] {
  return [
    route({
      method: "get",
      path: "/healthz",
      access: "anyone",
      summary: "200 once the server has started",
      response: okSchema,
      handle: () => OK,
    }),
    route({
      method: "get",
      path: "/readyz",
      access: "anyone",
      summary: "200 while the store answers and the server is not shutting down",
      response: okSchema,
      async handle({ closing }): Promise<typeof OK> {
        if (closing.aborted) throw new RefusedError("overloaded", "The server is shutting down.");
        await app.database.db.selectFrom("properties").select("name").limit(1).execute();
        return OK;
      },
    }),
    route({
      method: "get",
      path: "/metrics",
      access: "admin",
      summary: "Prometheus metrics",
      async handle({ response }): Promise<void> {
        const { contentType, text } = await app.telemetry.scrape();
        response.type(contentType).send(text);
      },
    }),
    route({
      method: "get",
      path: "/api/status",
      access: "admin",
      summary: "Which engine, judge, store and search are in use",
      response: statusSchema,
      handle: () => statusOf(app),
    }),
  ];
}
