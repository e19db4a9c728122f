import { expect, inject, test, vi } from "vitest";
import { ANONYMOUS } from "../../src/chat/caller.js";
import { createLog } from "../../src/log.js";
import { ADMIN_TOKEN, AS_ADMIN, handbookServer, testServer } from "../support/app.js";
import { claudeEngine } from "../support/claude.js";
import { emptyStore } from "../support/database.js";
import { STREAMING } from "../support/events.js";
import { oneHop } from "../support/one-hop.js";

const HELLO = { message: "Hello" };

test("only listed origins, and our own pages, may call the API", async () => {
  const { request, url } = await testServer({ PLUMBLINE_ALLOWED_ORIGINS: "https://shop.example/" });
  const from = (origin: string) => request("POST", "/api/chat", HELLO, { origin });
  expect((await from("https://shop.example")).headers.get("access-control-allow-origin")).toBe("https://shop.example");
  expect((await from(url)).status).toBe(200);
  for (const origin of ["https://shop.example.other.example", "null"]) {
    const refused = await from(origin);
    expect([refused.status, refused.headers.get("access-control-allow-origin")]).toEqual([403, null]);
  }
});

test("a site that points its own name at loopback is not our page, unless a proxy or the list says so", async () => {
  const headers = { origin: "http://docs.example", "sec-fetch-site": "same-origin" };
  const statusWith = async (settings: Record<string, string>) =>
    (await (await testServer(settings)).request("POST", "/api/chat", HELLO, headers)).status;
  expect(await statusWith({})).toBe(403);
  expect(await statusWith({ PLUMBLINE_TRUSTED_PROXIES: "1" })).toBe(200);
  expect(await statusWith({ PLUMBLINE_ALLOWED_ORIGINS: "http://docs.example" })).toBe(200);
});

test("pages carry security headers", async () => {
  const { headers, status } = await fetch((await testServer()).url);
  expect(status).toBe(200);
  expect(headers.get("content-security-policy")).toContain("default-src 'self'");
  expect([headers.get("x-content-type-options"), headers.get("x-powered-by")]).toEqual(["nosniff", null]);
});

test("the rate limit holds whatever headers a visitor makes up, and the admin token lifts it", async () => {
  const { request } = await testServer({ PLUMBLINE_RATE_LIMIT: "2" });
  const ask = (n: number) =>
    request("POST", "/api/chat", HELLO, { "x-forwarded-for": `203.0.113.${n}`, "x-plumbline-visitor": `v${n}` });
  const responses = [await ask(1), await ask(2), await ask(3)];
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 429]);
  expect(Number(responses[2]!.headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await responses[2]!.json()).error.code).toBe("rate_limited");
  expect((await request("POST", "/api/chat", HELLO, AS_ADMIN)).status).toBe(200);
});

test("behind a proxy, the limit follows the address that the proxy saw", async () => {
  const { request } = await testServer({ PLUMBLINE_RATE_LIMIT: "1", PLUMBLINE_TRUSTED_PROXIES: "1" });
  const ask = async (chain: string) => (await request("POST", "/api/chat", HELLO, { "x-forwarded-for": chain })).status;
  expect([await ask("203.0.113.1"), await ask("203.0.113.2"), await ask("203.0.113.9, 203.0.113.1")]).toEqual([
    200, 200, 429,
  ]);
});

test("servers share the limit on PostgreSQL", async () => {
  const settings = { ...(await emptyStore()), PLUMBLINE_RATE_LIMIT: "1" };
  const [first, second] = [await testServer(settings), await testServer(settings)];
  await first.chat(HELLO);
  expect((await second.request("POST", "/api/chat", HELLO, {})).status).toBe(
    inject("store") === "postgres" ? 429 : 200,
  );
});

test("turns beyond the cap get a 503 while the others run on", async () => {
  let release = () => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  const claude = await claudeEngine((request) => released.then(() => oneHop(request)));
  const { chat, request } = await handbookServer({ ...claude.env, PLUMBLINE_MAX_CONCURRENT_TURNS: "1" });
  const first = chat("Who leads Project Osprey?");
  await vi.waitUntil(() => claude.requests.length > 0, { timeout: 30_000 });
  const refused = await request("POST", "/api/chat", HELLO, STREAMING);
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "2"]);
  release();
  expect((await first).outcome).toBe("answered");
  expect((await request("POST", "/api/chat", HELLO)).status).toBe(200);
});

test("the daily ceiling stops turns before they reach the model", async () => {
  const claude = await claudeEngine();
  const { chat, request } = await handbookServer({ ...claude.env, PLUMBLINE_DAILY_TOKENS: "100" });
  await chat("Who leads Project Osprey?");
  const calls = claude.requests.length;
  const refused = await request("POST", "/api/chat", HELLO, {});
  expect([refused.status, (await refused.json()).error.code, claude.requests.length]).toEqual([
    429,
    "daily_limit",
    calls,
  ]);
});

test("hanging up on the model counts towards the daily ceiling", async () => {
  const claude = await claudeEngine(() => ({ hang: true }));
  const { app, request } = await handbookServer({ ...claude.env, PLUMBLINE_DAILY_TOKENS: "100" });
  const visitor = new AbortController();
  const asking = app.chat.ask({ message: "Who leads Project Osprey?" }, { caller: ANONYMOUS, signal: visitor.signal });
  await vi.waitUntil(() => claude.requests.length > 0, { timeout: 20_000 });
  visitor.abort();
  await expect(asking).rejects.toThrow();
  expect((await request("POST", "/api/chat", HELLO, {})).status).toBe(429);
});

test("a long conversation is let in, and what is beyond the limits is refused by name", async () => {
  const { url } = await testServer();
  const send = async (body: unknown) => {
    const response = await fetch(`${url}/api/chat`, {
      method: "POST",
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    return [response.status, (await response.json()).error?.message];
  };
  const history = (length: number, content: string) =>
    Array.from({ length }, (_, n) => ({ role: n % 2 ? "assistant" : "user", content }));
  expect(await send({ ...HELLO, history: history(60, "Some words. ".repeat(400)) })).toEqual([200, undefined]);
  expect(await send({ ...HELLO, history: history(201, "x") })).toEqual([400, expect.stringMatching(/^history: .*200/)]);
  expect(await send({ message: "x".repeat(8001) })).toEqual([400, expect.stringMatching(/^message: .*8000/)]);
  expect(await send({ message: " " })).toEqual([400, "message: write a question"]);
  expect(await send({ ...HELLO, filter: { year: { $near: 1 } } })).toEqual([
    400,
    expect.stringMatching(/^filter\.year/),
  ]);
  expect(await send({ ...HELLO, padding: "x".repeat(2 ** 21) })).toEqual([
    413,
    expect.stringContaining("2097152 bytes"),
  ]);
  expect(await send("{oops")).toEqual([400, expect.stringContaining("not valid JSON")]);
  expect(await send("[".repeat(100_000) + "]".repeat(100_000))).toEqual([400, expect.any(String)]);
});

test("a fault of ours shows a visitor nothing, and is logged by request id with no secret", async () => {
  const lines: string[] = [];
  const { app, request } = await testServer({}, createLog("debug", { write: (line) => void lines.push(line) }));
  vi.spyOn(app.chat, "ask").mockRejectedValue(new TypeError("cannot read kim@example.com"));
  const response = await request("POST", "/api/chat", HELLO, { "x-request-id": "req-1" });
  expect([response.status, await response.text()]).toEqual([500, expect.not.stringMatching(/cannot read|\.ts/)]);
  await request("GET", "/api/status");

  const failure = lines.map((line) => JSON.parse(line)).find(({ level }) => level === "error");
  expect(failure).toMatchObject({
    requestId: "req-1",
    err: { message: expect.stringMatching(/^cannot read redacted_email_/) },
  });
  expect(lines.join()).not.toMatch(new RegExp(`${ADMIN_TOKEN}|kim@`));
});

test("readiness fails with the store, and liveness does not", async () => {
  const { app, request } = await testServer({ PLUMBLINE_WORKER: "false" });
  expect((await request("GET", "/readyz")).status).toBe(200);
  vi.spyOn(app.database.db, "selectFrom").mockImplementation(() => {
    throw new Error("Connection terminated unexpectedly");
  });
  expect([(await request("GET", "/readyz")).status, (await request("GET", "/healthz")).status]).toEqual([503, 200]);
});
