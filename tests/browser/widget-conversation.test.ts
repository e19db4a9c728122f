import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { useBrowser } from "../support/browser.js";
import { ask, button, composer, openChat, REPLY, scriptedWidget } from "./widget-support.js";

const newPage = useBrowser();
const setUp = async (data?: Record<string, string>) => scriptedWidget(await newPage(), data);

describe("a turn", () => {
  it("shows the research as it happens, then streams the answer, and announces it once whole", async () => {
    const { page, server } = await setUp();
    await ask(page, "Leave?");
    const { send, finish } = await server.asked();

    send({ step: "plan", subQuestions: ["How much leave?", "Does it carry over?"] }, "step");
    send({ step: "research", tool: "search", query: "annual allowance" }, "step");
    await page.getByText("Does it carry over?").waitFor();
    await page.getByText("annual allowance").waitFor();

    send({ text: "Leave is **25" }, "token");
    send({ text: " days**" }, "token");
    await page.locator(".answer strong", { hasText: "25 days" }).waitFor();
    expect(await page.getByText("annual allowance").isVisible()).toBe(false);
    expect(await page.getByRole("status").textContent()).toBe("Searching the documents");

    finish();
    await page
      .getByRole("status")
      .getByText(/^Leave is 25 days a year/)
      .waitFor();
    await page.getByText("Written by Claude").waitFor();
  });

  it("can be stopped, which hangs up and keeps what came, and then tried again", async () => {
    const { page, server } = await setUp();
    await ask(page, "Leave?");
    const first = await server.asked();
    first.send({ text: "Leave is" }, "token");
    await page.getByText("Leave is").waitFor();

    await Promise.all([once(first.response, "close"), button(page, "Stop").click()]);
    expect(await page.locator(".exchange").innerText()).toMatch(/Leave is\s+Stopped/);

    await button(page, "Try again").click();
    (await server.asked()).finish();
    await page.locator(".actions").waitFor();
    expect(await page.locator(".thread .question").allInnerTexts()).toEqual(["Leave?"]);
  });

  it("is replaced by a retry, and comes back if the retry fails", async () => {
    const { page, server, exchange } = await setUp();
    await exchange("Leave?");
    await button(page, "Try again").click();
    (await server.asked()).response.sendStatus(500);
    await page.getByRole("alert").waitFor();
    expect(await page.locator(".answer").innerText()).toContain("25 days");

    await page.locator(".notice button").click();
    const retry = await server.asked();
    retry.finish({ turnId: "turn-2", answer: "Second answer" });
    await page.locator(".answer", { hasText: "Second answer" }).waitFor();
    expect(retry.body).toEqual({ message: "Leave?", conversationId: REPLY.conversationId, retryOf: REPLY.turnId });
    expect(await page.locator(".exchange").count()).toBe(1);
  });

  it("is copied with its sources", async () => {
    const { page, exchange } = await scriptedWidget(
      await newPage({ permissions: ["clipboard-read", "clipboard-write"] }),
    );
    await exchange("Leave?");
    await button(page, "Copy").click();
    await button(page, "Copied").waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      `${REPLY.answer}\n\n[1] Leave policy https://docs.example/leave\n[2] Old rules`,
    );
  });

  it("is not sent by Enter during IME composition, nor by Shift+Enter", async () => {
    const { page, server } = await setUp();
    const keyboard = await page.context().newCDPSession(page);
    await keyboard.send("Input.imeSetComposition", { text: "きゅうか", selectionStart: 4, selectionEnd: 4 });
    await keyboard.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter" });
    await keyboard.send("Input.insertText", { text: "休暇" });
    // Safari's order of events.
    await composer(page).dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
    await page.keyboard.press("Shift+Enter");
    await page.keyboard.type("?\n");
    expect((await server.asked()).body).toEqual({ message: "休暇\n?" });
  });
});

describe("a failure", () => {
  it("gets a plain message, and gives back the typed text", async () => {
    const { page, server } = await setUp();
    type Asked = Awaited<ReturnType<typeof server.asked>>;
    const failures: [(asked: Asked) => unknown, string][] = [
      [({ response }) => response.set("retry-after", "600").sendStatus(429), "Please wait 10 minutes."],
      [({ response }) => response.set("retry-after", "1").sendStatus(503), "busy. Please wait 1 second."],
      [({ response }) => response.status(502).send("<h1>Bad gateway</h1>"), "Something went wrong"],
      [({ response }) => response.sendStatus(401), "sign-in has expired"],
      [({ response }) => response.sendStatus(403), "don’t have access"],
      [({ send }) => send({ error: { code: "internal", message: "" } }, "error"), "Something went wrong"],
      [({ send, response }) => [send({ text: "Lea" }, "token"), response.end()], "connection was lost"],
      [({ send, response }) => [send({ text: "Lea" }, "token"), response.socket?.end()], "connection was lost"],
    ];
    for (const [fail, message] of failures) {
      await ask(page, "Leave?");
      fail(await server.asked());
      expect(await page.getByRole("alert").innerText()).toContain(message);
      expect([await composer(page).inputValue(), await page.locator(".exchange").count()]).toEqual(["Leave?", 0]);
    }
  });

  it("loses nothing that was typed meanwhile", async () => {
    const { page, server } = await setUp();
    await ask(page, "First?");
    await composer(page).fill("Second?");
    (await server.asked()).response.sendStatus(500);
    await page.getByRole("alert").waitFor();
    expect(await composer(page).inputValue()).toBe("First?\n\nSecond?");

    await button(page, "Try again").click();
    expect((await server.asked()).body.message).toBe("First?");
    expect(await composer(page).inputValue()).toBe("Second?");
  });

  it("is shown for a question that is too long, which is kept whole", async () => {
    const { page } = await setUp();
    await ask(page, "x".repeat(8001));
    expect(await page.getByRole("alert").innerText()).toContain("8000 characters");
    expect(await composer(page).inputValue()).toHaveLength(8001);
  });

  it("to send feedback keeps the comment", async () => {
    const { page, server, exchange } = await setUp();
    await exchange("Leave?");
    await button(page, "Not helpful").click();
    await page.getByLabel("Tell us more").fill("Wrong year");
    server.script.feedbackStatus = 500;
    await button(page, "Send feedback").click();

    expect(await page.getByRole("alert").innerText()).toContain("not sent");
    expect(await page.getByLabel("Tell us more").inputValue()).toBe("Wrong year");
  });
});

describe("a conversation", () => {
  it("goes on as the same visitor after a reload, until a new chat is begun", async () => {
    const { page, exchange } = await setUp({ collection: "hr" });
    const first = await exchange("One?");
    await page.reload();
    await openChat(page);
    const second = await exchange("Two?");
    await button(page, "New chat").click();
    const third = await exchange("Three?");

    expect(second.body).toEqual({ message: "Two?", collection: "hr", conversationId: REPLY.conversationId });
    expect(second.headers["x-plumbline-visitor"]).toBe(String(first.headers["x-plumbline-visitor"]));
    expect(third.body).toEqual({ message: "Three?", collection: "hr" });
    expect(await page.locator(".thread .question").allInnerTexts()).toEqual(["Three?"]);
  });

  it("starts afresh, and resends, when the server has forgotten it", async () => {
    const { page, server, exchange } = await setUp();
    await exchange("One?");
    await ask(page, "Two?");
    (await server.asked()).response.sendStatus(404);
    const resent = await server.asked();
    resent.finish({ conversationId: "conversation-2" });
    await page.locator(".actions").nth(1).waitFor();

    expect(resent.body).toEqual({ message: "Two?" });
    expect((await exchange("Three?")).body.conversationId).toBe("conversation-2");
  });

  it("is followed by another tab", async () => {
    const { page, host, server, exchange } = await setUp();
    const other = await page.context().newPage();
    await host.visit(other, server.url);
    await exchange("Leave?");
    await other.locator(".answer", { hasText: "25 days" }).waitFor();
    expect(await other.locator(".thread .question").allInnerTexts()).toEqual(["Leave?"]);
  });

  it.each([
    ["is blocked", `Object.defineProperty(window, "localStorage", { get() { throw new Error("denied") } })`],
    ["holds rubbish", `Storage.prototype.getItem = () => '{"owner":"","exchanges":[7]}'`],
  ])("works when storage %s", async (_, script) => {
    const page = await newPage();
    await page.addInitScript(script);
    const { exchange } = await scriptedWidget(page);
    await exchange("One?");
    expect((await exchange("Two?")).body.conversationId).toBe(REPLY.conversationId);
  });
});
