import type { Locator } from "playwright-core";
import { describe, expect, it } from "vitest";
import { runOptionsSchema } from "../../src/contract/run.js";
import type { Score } from "../../src/contract/score.js";
import { ADMIN_TOKEN, testServer } from "../support/app.js";
import { useBrowser } from "../support/browser.js";
import { button, openDashboard, region } from "../support/dashboard.js";
import { addTurn, scored } from "../support/traffic.js";

const newPage = useBrowser();
const NO_WORKER = { PLUMBLINE_WORKER: "false" };
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 30_000 });
const textOf = (locator: Locator) => eventually(async () => (await locator.allInnerTexts()).join("\n"));

describe("signing in", () => {
  it("takes the token out of the address, and keeps it until signing out", async () => {
    const [{ url }, page] = [await testServer(), await newPage()];
    await openDashboard(page, url, { view: "turns" });
    expect(page.url()).toBe(`${url}/dashboard?view=turns`);
    await page.reload();
    await button(page, "Sign out").click();
    await page.reload();
    await textOf(page.locator("h1")).toBe("Sign in to the dashboard");
  });

  it("says when a token is wrong, and lets the right one in", async () => {
    const [{ url }, page] = [await testServer(), await newPage()];
    for (const wrong of ["guess", "пароль"]) {
      await page.goto(`${url}/dashboard`);
      await page.getByLabel("Admin token").fill(wrong);
      await button(page, "Sign in").click();
      await textOf(page.getByRole("alert")).toBe("The server refused that token.");
    }
    await page.getByLabel("Admin token").fill(ADMIN_TOKEN);
    await page.keyboard.press("Enter");
    await textOf(page.locator("main")).toContain("No turns yet");
  });
});

describe("the overview", () => {
  it("updates by itself, and says when the server has gone", async () => {
    const [{ url, app, close }, page] = [await testServer(NO_WORKER), await newPage()];
    await openDashboard(page, url);
    const modelCalls = [
      {
        step: "answer",
        provider: "p",
        model: "big",
        status: "ok" as const,
        startMs: 0,
        durationMs: 1,
        inputTokens: 9,
        outputTokens: 9,
        cacheReadTokens: 0,
        cacheWriteTokens: 0,
      },
    ];
    await addTurn(app, { model: "big", modelCalls, scores: { faithfulness: scored(0.25) } });
    // Well inside the page's own half-minute refresh, so only the event stream can have brought it.
    await region(page, "Faithfulness").getByText("Below threshold").waitFor({ timeout: 20_000 });
    await textOf(region(page, "Tokens and cost")).toMatch(/PLUMBLINE_PRICES.*Per turn\s+Unknown/s);

    await close();
    await textOf(page.getByRole("banner")).toContain("Connecting…");
  });

  it("keeps filters in the address, across views, reloads and the back button", async () => {
    const [{ url, app }, page] = [await testServer(NO_WORKER), await newPage()];
    await addTurn(app, { question: "Recent leave?", collection: "hr" });
    await addTurn(app, { question: "Recent pay?", collection: "hr" });
    await addTurn(app, { question: "Old leave?", collection: "hr", hoursAgo: 48 });
    await addTurn(app, { question: "Other leave?" });
    await openDashboard(page, url);
    await page.getByLabel("Collection").selectOption("hr");
    await button(page, "24h").click();
    await page.getByRole("link", { name: "Turns", exact: true }).click();
    await page.getByLabel("Search questions").fill("LEAVE");
    const questions = page.locator("tbody a");
    await textOf(questions).toBe("Recent leave?");

    await page.reload();
    await textOf(questions).toBe("Recent leave?");
    await page.goBack();
    await textOf(page.locator("h1")).toBe("Overview");
    expect(new URL(page.url()).search).toBe("?collection=hr&range=24h");
  });
});

describe("a turn", () => {
  const quote = "The Harbour office opens at 8 am.";
  const faithfulness: Score = {
    ...{ status: "scored", value: 1 / 3, passed: false, judge: "local", reason: "One of three." },
    claims: [
      { text: "It opens at 8 am.", verdict: "supported", evidence: { context: 0, quote } },
      { text: "It opens at noon.", verdict: "contradicted", evidence: { context: 0, quote: "opens at 8 am" } },
      { text: "Parking costs nothing.", sentence: "Parking is **free**.", verdict: "unsupported" },
    ],
  };
  const answer = "It opens at 8 am. [1] It opens at noon. Parking is **free**.";

  it("colours each claim, and leads from it to its quote", async () => {
    const [{ url, app }, page] = [await testServer(NO_WORKER), await newPage()];
    const hit = (id: number) => ({ id, documentId: `${id}.md`, title: `Page ${id}`, score: 1 });
    const stages = [
      { name: "keyword", hits: [hit(2), hit(1)] },
      { name: "reranked", hits: [hit(1)] },
    ];
    const id = await addTurn(app, {
      answer,
      retrievals: [{ query: "hours", stages }],
      scores: { faithfulness },
      cause: "unsupported_generation",
    });
    await openDashboard(page, url, { view: "turns", id });

    const shown = region(page, "Answer").locator(".markdown");
    expect((await shown.locator(".unsupported").allTextContents()).join("")).toBe("Parking is free");
    await shown.locator(".supported").click();
    await eventually(async () => (await page.locator(".quote.chosen").allTextContents()).join("")).toBe(quote);
    await shown.locator(".contradicted").press("Enter");
    await textOf(page.locator(".quote.chosen.contradicted")).toBe("opens at 8 am");

    await textOf(region(page, "Diagnosis")).toContain("Put it right.");
    await textOf(region(page, "Retrieval").locator("tbody")).toMatch(/Page 1 Cited\s+2\s+↑1\s*1\s+Page 2\s+1\s+–/);
  });

  it("can be labelled, scored again, and run as a regression case", async () => {
    const [{ url, app }, page] = [await testServer(NO_WORKER), await newPage()];
    const id = await addTurn(app, { answer, scores: { faithfulness } });
    await openDashboard(page, url, { view: "turns", id });

    await button(page, "Not faithful").click();
    await eventually(() => button(page, "Not faithful").getAttribute("aria-pressed")).toBe("true");
    await button(page, "Score again").click();
    await textOf(region(page, "Scores")).toContain("Waiting for the judge");
    await app.turns.saveEvaluation(id, { scores: { faithfulness: scored(0.9) } });
    await textOf(region(page, "Scores")).toContain("0.90");
    await button(page, "Add to regression set").click();
    await textOf(page.locator("main")).toContain("now in the regression set");

    await page.getByRole("link", { name: "Overview" }).click();
    await textOf(region(page, "Judge agreement")).toMatch(/Missed\s+1\s+of 1 unfaithful/);
    await page.getByRole("link", { name: "Runs" }).click();
    await button(page, "Run the regression set").click();
    await textOf(page.locator("main")).toMatch(/Done.*When does the Harbour office open/s);
  });

  it("that does not exist says so", async () => {
    const [{ url }, page] = [await testServer(), await newPage()];
    await page.goto(`${url}/dashboard?view=turns&id=gone#token=${ADMIN_TOKEN}`);
    await textOf(page.getByRole("alert")).toContain("There is no turn gone.");
  });
});

describe("a stopped run", () => {
  it("resumes", async () => {
    const [{ url, app }, page] = [await testServer(), await newPage()];
    const id = await app.runs.create([{ id: "1", question: "When do we open?" }], runOptionsSchema.parse({}));
    await openDashboard(page, url, { view: "runs", id });
    await button(page, "Resume").click();
    await textOf(page.locator("main header").first()).toContain("Done");
  });
});

describe("documents", () => {
  it("are uploaded, searched, inspected and deleted, and a bad file is named", async () => {
    const [{ url, app }, page] = [await testServer(), await newPage()];
    await openDashboard(page, url, { view: "documents" });
    await page.getByLabel("Access groups").fill("hr");
    await page.locator("input[type=file]").setInputFiles([
      { name: "broken.pdf", mimeType: "application/pdf", buffer: Buffer.from("not a PDF") },
      {
        name: "leave #1 & 50%.md",
        mimeType: "text/markdown",
        buffer: Buffer.from("# Leave\n\nSabbaticals last six months."),
      },
    ]);
    await textOf(region(page, "Upload")).toMatch(/broken\.pdf.*leave #1 & 50%\.md: 1 added/s);
    await textOf(page.getByRole("table")).toContain("Leave Restricted");

    await page.getByLabel("Search the documents' text").fill("sabbatical");
    await region(page, "Try a search").getByRole("link", { name: "Leave" }).click();
    await textOf(region(page, "1 chunk")).toContain("Sabbaticals last six months.");
    await button(page, "Delete").click();
    expect(await app.documents.isEmpty()).toBe(false);
    await button(page, "Delete from the index").click();
    await textOf(page.locator("main")).toContain("No documents yet");
  });
});
