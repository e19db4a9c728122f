import { once, setMaxListeners } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import express, { type Express } from "express";
import type { App } from "../app.js";
import { messageOf, NotFoundError, UsageError } from "../errors.js";
import { storedSecret } from "../store/properties.js";
import { sendFailure } from "./failures.js";
import { createIdentify } from "./guards/identity.js";
import { allowOrigins } from "./guards/origins.js";
import { pages, securityHeaders } from "./pages.js";
import { logRequests } from "./request-context.js";
import { createRouter } from "./router.js";
import { allRoutes } from "./routes/index.js";

/** How long open streams get to finish on shutdown: just inside the 30 s that orchestrators usually allow. */
const GRACE_MS = 25_000;

export interface RunningServer {
  url: string;
  adminToken: string;
  /** Stops listening, and waits for open streams to finish. */
  close(): Promise<void>;
}

export async function startServer(app: App, address: { port?: number; host?: string } = {}): Promise<RunningServer> {
  const { port = app.settings.server.port, host = app.settings.server.host } = address;
  const adminToken = app.settings.server.adminToken ?? (await storedSecret(app.database.db, "admin_token"));
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  await app.agent();

  // Longer than a load balancer's usual idle timeout, so that it never reuses a connection just as we close it.
  const server = createServer({ keepAliveTimeout: 65_000 }, createHandler(app, adminToken, closing.signal));
  await once(server.listen({ port, host, backlog: 2048 }), "listening").catch((error: unknown) => {
    throw new UsageError(
      `Cannot listen on ${host}:${port} (${messageOf(error)}). Choose another address with --port or --host.`,
    );
  });

  return {
    url: urlOf(server),
    adminToken,
    async close(): Promise<void> {
      closing.abort();
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await new Promise((closed) => server.close(closed));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}

function createHandler(app: App, adminToken: string, closing: AbortSignal): Express {
  const { server: settings } = app.settings;
  return express()
    .set("trust proxy", settings.trustedProxies)
    .set("etag", false)
    .use(logRequests(app.log), securityHeaders())
    .use(["/api", "/v1"], allowOrigins(settings))
    .use(createRouter(allRoutes(app), { app, identify: createIdentify(adminToken, settings), closing }))
    .use(pages())
    .use((request) => {
      throw new NotFoundError(`There is no ${request.method} ${request.path}. The routes are listed at /openapi.json.`);
    })
    .use(sendFailure);
}

function urlOf(server: Server): string {
  const { address, family, port } = server.address() as AddressInfo;
  if (address === "0.0.0.0" || address === "::") return `http://localhost:${port}`;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}
