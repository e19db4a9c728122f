import { randomUUID } from "node:crypto";
import type { RequestHandler } from "express";
import type { Caller } from "../chat/caller.js";
import type { Log } from "../log.js";

declare global {
  namespace Express {
    interface Locals {
      log: Log;
      /** Set on every route, before its limits and its handler. */
      caller: Caller;
    }
  }
}

/** Gives each request an id and a log that carries it. Headers, queries and bodies are never logged. */
export function logRequests(log: Log): RequestHandler {
  return (request, response, next) => {
    const given = request.get("x-request-id");
    const requestId = given && /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
    const { method, path } = request;
    const started = performance.now();
    response.locals.log = log.child({ requestId });
    response.setHeader("x-request-id", requestId);
    response.on("close", () => {
      const status = response.statusCode;
      // Pages, probes and the dashboard's polling would bury the rest.
      const level = method === "GET" && status < 400 ? "debug" : "info";
      response.locals.log[level]({ method, path, status, ms: Math.round(performance.now() - started) }, "request");
    });
    next();
  };
}
