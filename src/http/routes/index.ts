import type { App } from "../../app.js";
import { openApiDocument } from "../openapi.js";
import { type Route, route } from "../route.js";
import { alertRoutes } from "./alerts.js";
import { caseRoutes } from "./cases.js";
import { chatRoutes } from "./chat.js";
import { documentRoutes } from "./documents.js";
import { evaluateRoutes } from "./evaluate.js";
import { healthRoutes } from "./health.js";
import { monitorRoutes } from "./monitor.js";
import { openAiRoutes } from "./openai.js";
import { privacyRoutes } from "./privacy.js";
import { runRoutes } from "./runs.js";
import { searchRoutes } from "./search.js";
import { turnRoutes } from "./turns.js";

const FEATURES = [
  chatRoutes,
  turnRoutes,
  searchRoutes,
  evaluateRoutes,
  openAiRoutes,
  documentRoutes,
  runRoutes,
  caseRoutes,
  alertRoutes,
  privacyRoutes,
  monitorRoutes,
  healthRoutes,
];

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
