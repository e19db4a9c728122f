import cors from "cors";
import type { Request, RequestHandler } from "express";
import { RefusedError } from "../../errors.js";
import type { Settings } from "../../settings/index.js";

const LOOPBACK_ADDRESS = /^(?:(?:::ffff:)?127\.|::1$)/;
const LOOPBACK_NAME = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1\])$/;

function isOwnPage(request: Request, origin: string, behindProxy: boolean): boolean {
  if (!URL.canParse(origin)) return false;
  const { host, hostname } = new URL(origin);
  // Any site can point its own name at 127.0.0.1, and then looks like our page to the browser (DNS rebinding).
  const isPrivate = !behindProxy && LOOPBACK_ADDRESS.test(request.socket.localAddress ?? "");
  if (isPrivate && !LOOPBACK_NAME.test(hostname)) return false;
  // Browsers say so themselves, which holds even behind a proxy that rewrites Host.
  return request.get("sec-fetch-site") === "same-origin" || host === request.host;
}

/** CORS alone only hides the reply, by which time the turn is paid for. Other sites' requests are refused outright. */
export function allowOrigins({ allowedOrigins: allowed, trustedProxies }: Settings["server"]): RequestHandler[] {
  const refuseOthers: RequestHandler = (request, _response, next) => {
    const origin = request.get("origin");
    if (!origin || allowed.includes("*") || allowed.includes(origin) || isOwnPage(request, origin, trustedProxies > 0))
      return next();
    next(
      new RefusedError(
        "forbidden",
        `This site may not use the assistant. Its operator can add ${origin} to PLUMBLINE_ALLOWED_ORIGINS.`,
      ),
    );
  };
  return [refuseOthers, cors({ origin: true, exposedHeaders: ["retry-after", "x-request-id"], maxAge: 7200 })];
}
