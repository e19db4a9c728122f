import { gzipSync } from "node:zlib";
import { SignJWT } from "jose";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { ADMIN_TOKEN, folderOf, testServer } from "../support/app.js";
import { seriousViolations, useBrowser } from "../support/browser.js";
import { ask, button, composer, hostSite, openChat, setData } from "./widget-support.js";

const newPage = useBrowser();
const SECRET = "a-secret-that-is-long-enough-to-sign-with";
const FILES = {
  "leave.md": `---\ndate: 2025-03-01\nurl: https://docs.example/leave\n---\n# Leave\n\n## Allowance\n\nStaff get 25 days of annual leave.`,
  "parking.md": "# Parking\n\nEvery car must be parked behind the depot.",
  "pay.md": "---\ngroups: [hr]\n---\n# Pay\n\nThe bonus pool is 90,000 euros.",
};
const LEAVE = "How many days of annual leave do staff get?";
const PARKING = "Where must a car be parked?";

async function setUp(settings: Record<string, string> = {}, files: Record<string, string> = FILES) {
  const [host, page] = await Promise.all([hostSite(), newPage()]);
  const server = await testServer({ PLUMBLINE_ALLOWED_ORIGINS: host.url, PLUMBLINE_JWT_SECRET: SECRET, ...settings });
  await server.app.ingestor.sync([folderOf(files)], { collection: "default" });
  return { host, page, server };
}

async function answerTo(page: Page, question: string) {
  const before = await page.locator(".actions").count();
  await ask(page, question);
  await page.locator(".actions").nth(before).waitFor();
  return page.locator(".answer").last().innerText();
}

const tokenFor = (user: string, groups: string[], lifetime = "1h") =>
  new SignJWT({ groups })
    .setProtectedHeader({ alg: "HS256" })
    .setSubject(user)
    .setExpirationTime(lifetime)
    .sign(Buffer.from(SECRET));

describe("the widget on another site, with the real server", () => {
  it("takes a visitor from a question to its source and to feedback that the operator sees", async () => {
    const { host, page, server } = await setUp();
    await host.visit(page, server.url);

    expect(await answerTo(page, LEAVE)).toContain("25 days");
    await page.getByText("Checked", { exact: true }).waitFor();
    await page.getByText("Local engine").waitFor();

    await button(page, "Source 1: Leave").click();
    const source = page.getByRole("region", { name: "Source 1: Leave" });
    expect(await source.innerText()).toMatch(/Allowance · 1 Mar 2025\s+Staff get 25 days of annual leave\./);
    expect(await source.getByRole("link").getAttribute("href")).toBe("https://docs.example/leave");

    await button(page, "Not helpful").click();
    await page.getByLabel("Outdated").check();
    await page.getByLabel("Tell us more").fill("It is 28 now.");
    await button(page, "Send feedback").click();
    await page.locator(".note", { hasText: "Thanks" }).waitFor();

    await page.goto(`${server.url}/dashboard?view=turns#token=${ADMIN_TOKEN}`);
    await page.getByRole("link", { name: LEAVE }).click();
    expect(await page.getByRole("region", { name: "Feedback" }).innerText()).toMatch(/outdated[\s\S]*It is 28 now\./i);
  });

  it("keeps the conversation across a reload, each answer with its own citations", async () => {
    const { host, page, server } = await setUp();
    await host.visit(page, server.url);
    await answerTo(page, LEAVE);
    await answerTo(page, PARKING);
    await composer(page).fill("Half a thou");

    await page.reload();
    await openChat(page);
    expect(await composer(page).inputValue()).toBe("Half a thou");
    for (const [place, quote] of ["25 days", "behind the depot"].entries()) {
      await page.locator(".answer").nth(place).getByRole("button").first().click();
      await page.locator(".source", { hasText: quote }).waitFor();
    }
    await answerTo(page, LEAVE);
    const turns = await server.app.database.db.selectFrom("turns").select("conversation_id").execute();
    expect(turns).toEqual([turns[0], turns[0], turns[0]]);
  });

  it("never shows one user's conversation to another, and keeps it when a token is renewed", async () => {
    const { host, page, server } = await setUp();
    await host.visit(page, server.url, { "user-token": await tokenFor("ana", ["hr"]) });
    expect(await answerTo(page, "How large is the bonus pool?")).toContain("90,000");
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("90,000");

    await setData(page, { userToken: await tokenFor("ana", ["hr"], "2h") });
    expect(await page.locator(".exchange").count()).toBe(1);
    await setData(page, { userToken: "" });
    expect(await page.locator(".exchange").count()).toBe(0);

    await host.visit(page, server.url, { "user-token": await tokenFor("ben", []) });
    expect(await page.locator(".exchange").count()).toBe(0);
    expect(await answerTo(page, "How large is the bonus pool?")).not.toContain("90,000");
  });

  it("says how long to wait when the rate limit is reached", async () => {
    const { host, page, server } = await setUp({ PLUMBLINE_RATE_LIMIT: "1" });
    await host.visit(page, server.url);
    await answerTo(page, LEAVE);
    await ask(page, PARKING);

    expect(await page.getByRole("alert").innerText()).toMatch(
      /^Too many questions for now\. Please wait \d+ seconds?\.$/,
    );
    expect(await composer(page).inputValue()).toBe(PARKING);
  });

  it("shows no mark when the operator has turned checks off", async () => {
    const { host, page, server } = await setUp({ PLUMBLINE_SHOW_CHECKS: "false" });
    await host.visit(page, server.url);
    await answerTo(page, LEAVE);
    await page.waitForFunction(() => JSON.stringify(localStorage).includes("unsupported"));
    expect(await page.locator(".checked, .flagged").count()).toBe(0);
  });

  it("keeps markup in questions, titles and documents as text", async () => {
    const markup = `<img src=x onerror=alert(1)><script>alert(2)</script>`;
    const row = {
      id: "x",
      title: `Gate ${markup}`,
      text: `The gate code is 4417 ${markup}.`,
      url: "javascript:alert(3)",
    };
    const { page, server } = await setUp({}, { "gate.jsonl": JSON.stringify(row) });
    await page.goto(server.url);

    expect(await answerTo(page, `What is the gate code? ${markup}`)).toContain("4417");
    await page.locator("button.marker").first().click();
    for (const part of [".question", ".sources", ".source-head"])
      expect(await page.locator(part).textContent()).toContain(markup);
    expect(await page.locator(".panel").locator("img, script, a").count()).toBe(0);
  });
});

describe("the full page", () => {
  it("answers from the collection in its address, loads nothing from elsewhere, and is accessible", async () => {
    const { page, server } = await setUp({ PLUMBLINE_PUBLIC_COLLECTIONS: "default,kitchen" });
    await server.app.ingestor.sync([folderOf({ "a.md": "# Oven\n\nThe oven is cleaned on Fridays." })], {
      collection: "kitchen",
    });
    const origins = new Set<string>();
    page.on("request", (request) => origins.add(new URL(request.url()).origin));
    await page.goto(`${server.url}/?collection=kitchen`);

    expect(await answerTo(page, "When is the oven cleaned?")).toContain("Fridays");
    expect([...origins]).toEqual([server.url]);
    expect(await seriousViolations(page)).toEqual([]);
  });
});

it("serves the whole widget in at most 35 kB, gzipped", async () => {
  const { url } = await testServer();
  const script = await (await fetch(`${url}/widget.js`)).text();
  expect(script).toContain("plumbline-chat");
  expect(gzipSync(script).length).toBeLessThanOrEqual(35_000);
});
