import type { Request, Response } from "express";
import type { z } from "zod";
import type { Caller } from "../chat/caller.js";

export interface RouteContext<Body, Query> {
  body: Body;
  query: Query;
  /** A named part of the path. */
  param(name: string): string;
  caller: Caller;
  /** Aborts when the client goes away. */
  signal: AbortSignal;
  /** Aborts when the server begins to shut down, for streams that would otherwise never end. */
  closing: AbortSignal;
  request: Request;
  response: Response;
}

/** One declaration serves, guards, validates and documents a route. */
export interface Route<Body = unknown, Query = unknown> {
  method: "get" | "post" | "put" | "delete";
  path: string;
  access: "anyone" | "visitor" | "admin";
  summary: string;
  /** Runs the agent, so it counts against the strict rate limit. */
  takesTurn?: boolean;
  body?: z.ZodType<Body>;
  query?: z.ZodType<Query>;
  /** Takes the body as bytes, up to this many, in `request.body`. */
  uploadLimit?: number;
  response?: z.ZodType;
  /** What it returns is sent as JSON, and undefined as 204, unless it has begun the response itself. */
  handle(context: RouteContext<Body, Query>): unknown;
}

/** Infers the handler's types from the schemas. */
export function route<Body, Query>(definition: Route<Body, Query>): Route {
  return definition;
}
