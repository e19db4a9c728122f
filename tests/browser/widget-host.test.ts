import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { DESKTOP, PHONE, seriousViolations, useBrowser } from "../support/browser.js";
import { ask, button, composer, hostSite, scriptedServer, scriptedWidget, setData } from "./widget-support.js";

const newPage = useBrowser();

const styleOf = (page: Page, selector: string, property: string) =>
  page.locator(selector).evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
const focused = (page: Page) =>
  page.locator("plumbline-chat").evaluate(({ shadowRoot }) => shadowRoot?.activeElement?.getAttribute("aria-label"));

describe("on a host's page", () => {
  it("looks the same, to the pixel, under aggressive styles as under none", async () => {
    const pictures: Buffer[] = [];
    for (const css of ["", undefined]) {
      const [page, host, server] = await Promise.all([newPage(), hostSite(css), scriptedServer()]);
      await host.visit(page, server.url, { suggestions: "One?|Two?" });
      const { x, y, width, height } = (await page.locator(".panel").boundingBox())!;
      // The corners are round, and show the host.
      pictures.push(await page.screenshot({ clip: { x: x + 8, y: y + 8, width: width - 16, height: height - 16 } }));
    }
    expect(pictures[0]!.equals(pictures[1]!)).toBe(true);
  });

  it("leaves the host's styles and keyboard shortcuts alone", async () => {
    const [page, host, server] = await Promise.all([newPage(), hostSite(""), scriptedServer()]);
    await host.visit(page, server.url);
    await page.evaluate(() => document.addEventListener("keydown", (event) => event.preventDefault()));
    await page.keyboard.type("a/b");

    expect(await composer(page).inputValue()).toBe("a/b");
    expect(await styleOf(page, "#own", "background-color")).toBe("rgba(0, 0, 0, 0)");
    expect(await styleOf(page, "#own", "margin-top")).toBe("16px");
  });

  it("takes its title, greeting, suggestions, strings, colour, position and theme from attributes", async () => {
    const { page, server } = await scriptedWidget(await newPage(), {
      title: "Hilfe <b>",
      greeting: "Hallo!",
      suggestions: '["Urlaub | Ferien?"]',
      strings: '{"placeholder": "Frag etwas"}',
      color: "rebeccapurple",
      position: "left",
      theme: "dark",
    });
    await page.getByRole("dialog", { name: "Hilfe <b>" }).getByText("Hallo!").waitFor();
    await page.getByPlaceholder("Frag etwas").waitFor();
    expect(await styleOf(page, ".launcher", "background-color")).toBe("rgb(102, 51, 153)");
    expect(await styleOf(page, ".panel", "color-scheme")).toBe("dark");
    expect((await page.locator(".panel").boundingBox())?.x).toBe(20);

    await button(page, "Urlaub | Ferien?").click();
    expect((await server.asked()).body.message).toBe("Urlaub | Ferien?");
  });

  it("names a wrong attribute in the console, and works without it", async () => {
    const page = await newPage();
    const warnings: string[] = [];
    page.on("console", (message) => warnings.push(message.text()));
    const wrong = { color: "url(x)", lang: "not a tag", position: "top", strings: "{", suggestions: "[1]" };
    await (await scriptedWidget(page, wrong)).exchange("Leave?");
    expect(warnings.flatMap((text) => text.match(/data-(\w+) is ignored/)?.[1] ?? []).sort()).toEqual(
      Object.keys(wrong),
    );
  });

  it("can be opened, asked and given a token by the host's script", async () => {
    const { page, server } = await scriptedWidget(await newPage());
    await page.evaluate(`document.querySelector("plumbline-chat").close()`);
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    await setData(page, { userToken: "abc" });
    await page.evaluate(`document.querySelector("plumbline-chat").ask("Leave?")`);

    expect(await server.asked()).toMatchObject({
      body: { message: "Leave?" },
      headers: { authorization: "Bearer abc" },
    });
    await page.getByRole("dialog").waitFor();
  });
});

describe("accessibility", () => {
  it("needs no mouse, and gives the focus back to where it came from", async () => {
    const { page, server } = await scriptedWidget(await newPage());
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const expectFocus = (label: string) => expect.poll(() => focused(page), { timeout: 20_000 }).toBe(label);
    async function tabBackTo(label: string) {
      for (let presses = 0; presses < 15 && (await focused(page)) !== label; presses++) await press("Shift+Tab");
      await expectFocus(label);
    }

    await press("Escape");
    await expectFocus("Open chat");
    await press("Enter");
    await page.keyboard.type("Leave?\n");
    (await server.asked()).finish();
    await page.locator(".actions").waitFor();

    await tabBackTo("Not helpful");
    await press("Enter");
    await page.getByRole("radio").first().waitFor();
    const feedback = page.waitForRequest((request) => request.postDataJSON()?.reason === "missing_source");
    await press("ArrowDown", "ArrowDown", "Tab", "Tab", "Enter");
    await feedback;
    await expectFocus("Not helpful");

    await tabBackTo("Source 2: Old rules");
    await press("Enter");
    await page.locator(".source:focus").waitFor();
    await press("Escape");
    await page.locator("button.marker:focus").waitFor();
    await press("Escape");
    await expectFocus("Open chat");
  });

  it("fills a phone's screen, as a modal, and nothing spills sideways", async () => {
    const [page, host, server] = await Promise.all([newPage(PHONE), hostSite(""), scriptedServer()]);
    await host.visit(page, server.url, { title: "A very long title ".repeat(9) });
    await ask(page, "x".repeat(300));
    (await server.asked()).finish({
      answer: `${"y".repeat(300)}\n\n${"| cell ".repeat(20)}\n${"|-".repeat(20)}\n\n    ${"z".repeat(300)}`,
    });
    await page.locator(".answer table").waitFor();

    expect(await page.locator("dialog:modal").boundingBox()).toEqual({ x: 0, y: 0, ...PHONE.viewport });
    for (const part of [".panel", ".thread"]) {
      expect(await page.locator(part).evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    }
  });

  it.each([
    ["light", "", DESKTOP],
    ["dark", "", PHONE],
    ["light", "#ffd400", PHONE],
    ["dark", "#0b1f4d", DESKTOP],
  ] as const)("has no serious violation in the %s theme with the colour '%s'", async (colorScheme, color, screen) => {
    const [page, host, server] = await Promise.all([
      newPage({ ...screen, colorScheme }),
      hostSite(""),
      scriptedServer(),
    ]);
    await host.visit(page, server.url, { color, suggestions: "Leave?" });
    expect(await styleOf(page, ".panel", "color-scheme")).toBe(colorScheme);
    expect(await seriousViolations(page)).toEqual([]);

    server.script.check = { status: "flagged", unsupported: ["Five days carry over."] };
    await ask(page, "Leave?");
    const { send, finish } = await server.asked();
    send({ step: "research", tool: "search", query: "allowance" }, "step");
    await page.getByText("allowance").waitFor();
    expect(await seriousViolations(page)).toEqual([]);

    finish();
    await page.locator("mark").waitFor();
    await button(page, "Source 1: Leave policy").click();
    expect(await seriousViolations(page)).toEqual([]);

    await ask(page, "More?");
    (await server.asked()).response.sendStatus(500);
    await button(page, "Not helpful").click();
    await page.getByLabel("Outdated").check();
    server.script.feedbackStatus = 500;
    await button(page, "Send feedback").click();
    await page.getByText("not sent").waitFor();
    expect(await seriousViolations(page)).toEqual([]);
  });
});
