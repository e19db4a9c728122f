import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { createApp } from "../../src/app.js";
import type { Reply } from "../../src/contract/chat.js";
import type { Turn } from "../../src/contract/turn.js";
import { startServer } from "../../src/http/server.js";
import type { Log } from "../../src/log.js";
import { readSettings } from "../../src/settings/index.js";
import { emptyStore, scratchFolder } from "./database.js";

export const ADMIN_TOKEN = "test-admin-token";
export const AS_ADMIN = { authorization: `Bearer ${ADMIN_TOKEN}` };

/** A scratch folder that holds these files. */
export function folderOf(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The whole app, on an empty store unless the settings name one. It closes when the test ends. */
export async function testApp(settings: Record<string, string> = {}, log?: Log) {
  const store = settings.PLUMBLINE_DATA_DIR ? {} : await emptyStore();
  const defaults = { PLUMBLINE_ADMIN_TOKEN: ADMIN_TOKEN, PLUMBLINE_LOG_LEVEL: "silent", PLUMBLINE_RATE_LIMIT: "0" };
  const app = await createApp(readSettings({ ...defaults, ...store, ...settings }), { log });
  onTestFinished(() => app.close());
  return app;
}

type Headers = Record<string, string>;

/** Calls a server as the admin, unless other headers are given. */
export function clientOf(url: string) {
  const request = (method: string, path: string, body?: unknown, headers: Headers = AS_ADMIN) =>
    fetch(url + path, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
    });

  async function json<T>(method: string, path: string, body?: unknown, headers?: Headers) {
    const response = await request(method, path, body, headers);
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    return (await response.json()) as T;
  }

  return {
    request,
    json,
    /** Asks as an anonymous visitor, unless headers are given. */
    chat: (body: string | object, headers: Headers = {}) =>
      json<Reply>("POST", "/api/chat", typeof body === "string" ? { message: body } : body, headers),
    scored: (turnId: string) =>
      vi.waitUntil(
        async () => {
          const turn = await json<Turn>("GET", `/api/turns/${turnId}`);
          return turn.evaluation.status === "done" && turn;
        },
        { timeout: 50_000 },
      ),
  };
}

/** The app behind a real server on a free port, with its worker running. */
export async function testServer(settings: Record<string, string> = {}, log?: Log) {
  const app = await testApp(settings, log);
  const server = await startServer(app, { port: 0 });
  if (app.settings.server.worker) app.worker.start();
  onTestFinished(() => server.close());
  return { app, url: server.url, close: server.close, ...clientOf(server.url) };
}

/** Two open pages that take two hops to connect, and one for the finance group alone. */
export const SMALL_HANDBOOK = {
  "projects.md": "# Project Osprey\n\nProject Osprey rebuilds the billing system. It is led by Tamsin Okoro.\n",
  "people.md":
    "# Tamsin Okoro\n\nTamsin Okoro works from the Harbour office. Her e-mail address is tamsin@example.com.\n",
  "budget.md": "---\ngroups: [finance]\n---\n# Reserve fund\n\nThe reserve fund holds 740,000 crowns.\n",
};

/** A server that has read the small handbook. */
export async function handbookServer(settings: Record<string, string> = {}, log?: Log) {
  const server = await testServer(settings, log);
  await server.app.ingestor.sync([folderOf(SMALL_HANDBOOK)]);
  return server;
}
