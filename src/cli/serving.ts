import type { App } from "../app.js";
import { messageOf } from "../errors.js";
import { type RunningServer, startServer } from "../http/server.js";
import { statusOf } from "../status.js";
import { aborted, print } from "./command.js";
import { prepareDocuments } from "./first-documents.js";

interface ServeOptions {
  paths: string[];
  /** Whether to index the sample documents where the store is empty. */
  samples: boolean;
  address: { port?: number; host?: string };
  interrupted: AbortSignal;
}

export async function serve(app: App, { paths, samples, address, interrupted }: ServeOptions): Promise<void> {
  await prepareDocuments(app, paths, samples, interrupted);
  interrupted.throwIfAborted();
  const server = await startServer(app, address);
  app.background.start({ score: app.settings.server.worker });
  app.monitor.start();
  // Adding a key and restarting is enough to embed what is stored. Keyword search serves meanwhile.
  const embedding = app.semantic.dense?.sync({ signal: interrupted }).catch((error: unknown) => {
    if (!interrupted.aborted) app.log.error({ reason: messageOf(error) }, "Could not embed the stored documents");
  });
  print(banner(app, server));
  await aborted(interrupted);
  await Promise.all([server.close(), embedding]);
}

function banner(app: App, { url, adminToken }: RunningServer): string {
  const { engine, judge, store, search } = statusOf(app);
  // A token that the operator chose is a secret they already have, and this output may well go to a log.
  const dashboard = app.settings.server.adminToken
    ? "/dashboard (sign in with PLUMBLINE_ADMIN_TOKEN)"
    : `/dashboard#token=${adminToken}`;
  return `
Plumbline is ready.

  Chat       ${url}/
  Dashboard  ${url}${dashboard}

  Engine     ${engine === "local" ? "local (quotes your documents; set ANTHROPIC_API_KEY to use Claude)" : engine}
  Judge      ${judge}
  Store      ${store}
  Search     ${search}
`;
}
