import cors from "cors";
import type { Request, RequestHandler } from "express";
import { RefusedError } from "../../errors.js";

function isOwnPage(request: Request, origin: string): boolean {
  // Browsers say so themselves, which holds even behind a proxy that rewrites Host.
  return (
    request.get("sec-fetch-site") === "same-origin" || (URL.canParse(origin) && new URL(origin).host === request.host)
  );
}

/** CORS alone only hides the reply, by which time the turn is paid for. Other sites' requests are refused outright. */
export function allowOrigins(allowed: readonly string[]): RequestHandler[] {
  const refuseOthers: RequestHandler = (request, _response, next) => {
    const origin = request.get("origin");
    if (!origin || allowed.includes("*") || allowed.includes(origin) || isOwnPage(request, origin)) return next();
    next(
      new RefusedError(
        "forbidden",
        `This site may not use the assistant. Its operator can add ${origin} to PLUMBLINE_ALLOWED_ORIGINS.`,
      ),
    );
  };
  return [refuseOthers, cors({ origin: true, exposedHeaders: ["retry-after", "x-request-id"], maxAge: 7200 })];
}
