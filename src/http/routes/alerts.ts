import type { App } from "../../app.js";
import { alertListSchema } from "../../contract/alert.js";
import { type Route, route } from "../route.js";

export function alertRoutes({ alerts }: App): Route[] {
  return [
    route({
      method: "get",
      path: "/api/alerts",
      access: "admin",
      summary: "Alerts, firing and past, and the rules behind them",
      response: alertListSchema,
      handle: () => alerts.list(),
    }),
  ];
}
