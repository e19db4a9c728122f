import { SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, test } from "vitest";
import { allRoutes } from "../../src/http/routes/index.js";
import { AS_ADMIN, folderOf, handbookServer } from "../support/app.js";
import { claudeEngine } from "../support/claude.js";

const SECRET = "a-secret-that-the-host-site-shares-with-us";
const WITH_USERS = { PLUMBLINE_JWT_SECRET: SECRET };
const FUND = "How much does the reserve fund hold?";
const bearer = (token: string) => ({ authorization: `Bearer ${token}` });

async function user(claims: object, { alg = "HS256", secret = SECRET } = {}) {
  const payload = { exp: Math.floor(Date.now() / 1000) + 600, ...claims };
  return bearer(await new SignJWT(payload).setProtectedHeader({ alg }).sign(new TextEncoder().encode(secret)));
}

test("every admin route refuses all but the admin token", async () => {
  const { app, request } = await handbookServer(WITH_USERS);
  const routes = allRoutes(app).filter(({ access }) => access === "admin");
  expect(routes.length).toBeGreaterThan(15);
  for (const headers of [{}, bearer("wrong"), await user({ sub: "a", admin: true })]) {
    for (const { method, path } of routes) {
      const response = await request(method.toUpperCase(), path.replace(/[:*]\w+/g, "x"), undefined, headers);
      expect([path, response.status, (await response.json()).error.code]).toEqual([path, 401, "unauthorized"]);
    }
  }
});

describe("groups", () => {
  test("come from a signed token, and from nothing in the body", async () => {
    const { chat } = await handbookServer(WITH_USERS);
    expect((await chat(FUND, await user({ sub: "a", groups: ["finance"] }))).answer).toContain("740,000");
    expect((await chat(FUND, AS_ADMIN)).answer).toContain("740,000");
    for (const headers of [{}, await user({ sub: "b", groups: "all" })]) {
      expect(JSON.stringify(await chat({ message: FUND, groups: ["finance"] }, headers))).not.toMatch(/740|budget\.md/);
    }
  });

  test("need a token with the pinned algorithm, our secret and an expiry", async () => {
    const { request } = await handbookServer(WITH_USERS);
    const claims = { sub: "a", groups: ["finance"] };
    const tokens = [
      await user(claims, { alg: "HS512" }),
      await user(claims, { secret: `${SECRET}!` }),
      await user({ ...claims, exp: undefined }),
      await user({ ...claims, exp: 1 }),
      bearer(new UnsecuredJWT(claims).setExpirationTime("1h").encode()),
    ];
    for (const headers of tokens)
      expect((await request("POST", "/api/chat", { message: FUND }, headers)).status).toBe(401);
  });

  test("once left, take their answers out of the history", async () => {
    const claude = await claudeEngine();
    const { chat } = await handbookServer({ ...WITH_USERS, ...claude.env });
    const { conversationId, answer } = await chat(FUND, await user({ sub: "a", groups: ["finance"] }));
    expect(answer).toContain("740,000");
    claude.requests.length = 0;
    await chat({ message: "Say that again", conversationId }, await user({ sub: "a" }));
    expect(claude.requests.map(({ text }) => text).join()).not.toContain("740");
  });
});

test("a collection is closed unless it is public, or the token names it", async () => {
  const { app, chat, request } = await handbookServer(WITH_USERS);
  await app.ingestor.sync([folderOf({ "gate.md": "The gate code is 4412." })], { collection: "staff" });
  const body = { message: "What is the gate code?", collection: "staff" };
  expect((await request("POST", "/api/chat", body, {})).status).toBe(403);
  expect((await request("POST", "/api/chat", body, await user({ sub: "a" }))).status).toBe(403);
  expect((await chat(body, await user({ sub: "a", collections: ["staff"] }))).answer).toContain("4412");
});

test("tokens with no subject own nothing of each other's, and a subject that is no name is refused", async () => {
  const { chat, request } = await handbookServer(WITH_USERS);
  const { conversationId } = await chat("Hello", await user({ sub: null, jti: "one" }));
  const resume = async (claims: object) =>
    request("POST", "/api/chat", { message: "Hello", conversationId }, await user(claims));
  expect((await resume({ sub: null, jti: "two" })).status).toBe(404);
  expect((await resume({ sub: "null" })).status).toBe(404);
  for (const sub of [{ id: 1 }, ["a"], true, ""]) {
    const refused = await resume({ sub });
    expect([refused.status, (await refused.json()).error.message]).toEqual([401, expect.stringContaining("sub")]);
  }
});

test("a numbered user is the same user as text", async () => {
  const { chat } = await handbookServer(WITH_USERS);
  const { conversationId } = await chat("Hello", await user({ sub: 7 }));
  expect(await chat({ message: "Thanks", conversationId }, await user({ sub: "7" }))).toMatchObject({ conversationId });
});

test("borrowed ids open nothing", async () => {
  const { chat, request } = await handbookServer(WITH_USERS);
  const people = [
    await user({ sub: "a", groups: ["finance"] }),
    await user({ sub: "b" }),
    { "x-plumbline-visitor": "c" },
    {},
  ];
  for (const owner of people) {
    const { turnId, conversationId } = await chat(FUND, owner);
    for (const caller of people) {
      const responses = [
        await request("POST", "/api/chat", { message: "Say that again", conversationId }, caller),
        await request("GET", `/api/turns/${turnId}/check`, undefined, caller),
        await request("POST", `/api/turns/${turnId}/feedback`, { rating: "up" }, caller),
      ];
      expect(responses.map(({ status }) => status)).toEqual(caller === owner ? [200, 200, 204] : [404, 404, 404]);
    }
  }
});

test("the operator can hide the check from visitors", async () => {
  const { chat, scored, json } = await handbookServer({ PLUMBLINE_SHOW_CHECKS: "false" });
  const { turnId } = await chat("Who leads Project Osprey?");
  await scored(turnId);
  expect(await json("GET", `/api/turns/${turnId}/check`, undefined, {})).toEqual({ status: "none", unsupported: [] });
});

test("deleting a user takes all their turns and cases, and nobody else's", async () => {
  const { app, chat, json, request, scored } = await handbookServer(WITH_USERS);
  const [first, second, other] = [
    await chat(FUND, await user({ sub: "a" })),
    await chat(FUND, await user({ sub: "a" })),
    await chat(FUND),
  ];
  await scored(first.turnId);
  await json("POST", `/api/turns/${first.turnId}/case`, {});
  expect(await json("DELETE", "/api/users/a")).toEqual({ conversations: 2 });
  expect([await app.turns.get(first.turnId), await app.turns.get(second.turnId)]).toEqual([undefined, undefined]);
  expect(await json("GET", "/api/cases")).toEqual({ cases: [] });
  expect(
    await app.database.db.selectFrom("score_details").selectAll().where("turn_id", "=", first.turnId).execute(),
  ).toEqual([]);

  expect(await app.turns.get(other.turnId)).toBeDefined();
  expect((await request("DELETE", `/api/conversations/${other.conversationId}`)).status).toBe(204);
  expect(await app.turns.get(other.turnId)).toBeUndefined();
});

test("opening a trace leaves a record of who did", async () => {
  const { chat, json } = await handbookServer();
  const { turnId } = await chat(FUND);
  await json("GET", `/api/turns/${turnId}`, undefined, { ...AS_ADMIN, "x-plumbline-actor": "on-call" });
  expect(await json("GET", `/api/audit?subject=${turnId}`)).toMatchObject({
    entries: [{ action: "open_turn", actor: "on-call", address: "127.0.0.1" }],
  });
});
