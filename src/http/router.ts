import express, { type RequestHandler, Router } from "express";
import type { App } from "../app.js";
import { ANONYMOUS } from "../chat/caller.js";
import { parse } from "../common/parse.js";
import { MEGABYTE } from "../common/units.js";
import { RefusedError } from "../errors.js";
import { mapStrings } from "../text/map-strings.js";
import { storable } from "../text/storable.js";
import type { Identify } from "./guards/identity.js";
import { limitRate } from "./guards/rate-limit.js";
import type { Route } from "./route.js";

const VISITOR_BODY_BYTES = 2 * MEGABYTE;
const ADMIN_BODY_BYTES = 16 * MEGABYTE;
/** Rating a turn and waiting for its check take several small requests. */
const LIGHT_REQUESTS_PER_TURN = 20;

/** Serves each route behind its guards, cheapest first: nobody's body is read before they are let in. */
export function createRouter(routes: Route[], options: { app: App; identify: Identify; closing: AbortSignal }): Router {
  const { app, identify, closing } = options;
  const { rateLimit } = app.settings.server;
  const limitTurns = limitRate("turns", rateLimit, app.database);
  const limitOthers = limitRate("others", rateLimit * LIGHT_REQUESTS_PER_TURN, app.database);

  const router = Router();
  for (const route of routes) {
    const limits = route.access === "visitor" ? [route.takesTurn ? limitTurns : limitOthers] : [];
    router[route.method](route.path, admit(route, identify), ...limits, readBody(route), respond(route, closing));
  }
  return router;
}

function admit({ access }: Route, identify: Identify): RequestHandler {
  return async (request, response, next) => {
    response.set("cache-control", "no-store");
    const identified = identify(request);
    const caller = await (access === "visitor" ? identified : identified.catch(() => undefined));
    if (access === "admin" && !caller?.admin) {
      throw new RefusedError("unauthorized", "This route needs the admin token: send Authorization: Bearer TOKEN.");
    }
    response.locals.caller = caller ?? ANONYMOUS;
    next();
  };
}

function readBody({ access, body, uploadLimit }: Route): RequestHandler[] {
  // Any content type will do, since curl's default is a form and the origin guard has kept other sites out.
  const type = (): boolean => true;
  if (uploadLimit) return [express.raw({ type, limit: uploadLimit })];
  if (!body) return [];
  const reviver = (_key: string, value: unknown): unknown => (typeof value === "string" ? storable(value) : value);
  return [express.json({ type, reviver, limit: access === "admin" ? ADMIN_BODY_BYTES : VISITOR_BODY_BYTES })];
}

function respond(route: Route, closing: AbortSignal): RequestHandler {
  return async (request, response) => {
    const gone = new AbortController();
    response.on("close", () => response.writableFinished || gone.abort());
    if (response.destroyed) return;
    const result = await route.handle({
      body: route.body && parse(route.body, request.body ?? {}),
      query: route.query && parse(route.query, mapStrings(request.query, storable)),
      param: (name) => storable([request.params[name] ?? ""].flat().join("/")),
      caller: response.locals.caller,
      signal: gone.signal,
      closing,
      request,
      response,
    });
    if (response.headersSent) return;
    if (result === undefined) response.status(204).end();
    else response.json(result);
  };
}
