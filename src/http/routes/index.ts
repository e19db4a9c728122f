import type { App } from "../../app.js";
import { openApiDocument } from "../openapi.js";
import { type Route, route } from "../route.js";
import { chatRoutes } from "./chat.js";
import { evaluateRoutes } from "./evaluate.js";
import { healthRoutes } from "./health.js";
import { searchRoutes } from "./search.js";
import { turnRoutes } from "./turns.js";

const FEATURES = [chatRoutes, turnRoutes, searchRoutes, evaluateRoutes, healthRoutes];

export function allRoutes(app: App): Route[] {
  const routes = FEATURES.flatMap((routesOf) => routesOf(app));
  const describe = route({
    method: "get",
    path: "/openapi.json",
    access: "anyone",
    summary: "This document",
    handle: () => openApiDocument(routes),
  });
  routes.push(describe);
  return routes;
}
