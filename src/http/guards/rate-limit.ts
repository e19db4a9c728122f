import type { RequestHandler } from "express";
import { type ClientRateLimitInfo, ipKeyGenerator, rateLimit, type Store } from "express-rate-limit";
import { RefusedError } from "../../errors.js";
import { addToCounter } from "../../store/counters.js";
import type { Database, Db } from "../../store/database.js";

const WINDOW_MS = 60_000;

function sharedStore(db: Db, prefix: string): Store {
  return {
    prefix,
    async increment(key): Promise<ClientRateLimitInfo> {
      const { value, expiresAt } = await addToCounter(db, prefix + key, 1, WINDOW_MS);
      return { totalHits: value, resetTime: new Date(expiresAt) };
    },
    decrement: async (key) => void (await addToCounter(db, prefix + key, -1, WINDOW_MS)),
    resetKey: async (key) =>
      void (await db
        .deleteFrom("counters")
        .where("name", "=", prefix + key)
        .execute()),
  };
}

/** So many requests a minute, for each signed-in user or else each address. On PostgreSQL all servers share the count. */
export function limitRate(name: string, limit: number, database: Database): RequestHandler {
  if (limit === 0) return (_request, _response, next) => next();
  return rateLimit({
    limit,
    windowMs: WINDOW_MS,
    standardHeaders: "draft-8",
    legacyHeaders: false,
    store: database.dialect === "postgres" ? sharedStore(database.db, `rate:${name}:`) : undefined,
    skip: (_request, response) => response.locals.caller.admin,
    // A visitor's own id is theirs to change, so it cannot be what is counted.
    keyGenerator: (request, { locals: { caller } }) =>
      caller.owner.startsWith("user:") ? caller.owner : ipKeyGenerator(request.ip ?? ""),
    handler: (_request, _response, next) =>
      next(new RefusedError("rate_limited", "Too many requests. Please wait a minute and try again.")),
  });
}
