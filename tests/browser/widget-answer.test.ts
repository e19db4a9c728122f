import { describe, expect, it } from "vitest";
import { useBrowser } from "../support/browser.js";
import { button, REPLY, scriptedWidget } from "./widget-support.js";

const newPage = useBrowser();

describe("an answer", () => {
  it("is drawn from Markdown", async () => {
    const { page, exchange } = await scriptedWidget(await newPage());
    const answer =
      "## Steps\n\n3. Run `a < b && c`\n4. Wait 5~10 or 20~30 &amp; *relax*\n\n| A | B |\n|---|---|\n| x | y [1] |\n\n```\nitems[1]\n```";
    await exchange("How?", { answer });
    const texts = (selector: string) => page.locator(".answer").locator(selector).allTextContents();

    expect(await texts(".heading")).toEqual(["Steps"]);
    expect(await texts("ol[start='3'] li")).toEqual(["Run a < b && c", "Wait 5~10 or 20~30 & relax"]);
    expect(await texts("td button")).toEqual(["1"]);
    expect(await texts("pre")).toEqual(["items[1]"]);
  });

  it("opens each marker's own quote, and leaves other brackets as text", async () => {
    const { page, exchange } = await scriptedWidget(await newPage({ timezoneId: "America/Los_Angeles" }));
    await exchange("Leave?", {
      answer: "Yes [1][2], `a[1]`, \\[2\\], [9] and [1, 2].\n\n[1]: https://elsewhere.example",
    });
    expect(await page.locator(".answer button").allInnerTexts()).toEqual(["1", "2", "1", "2", "1"]);
    expect(await page.locator(".answer").innerText()).toContain("a[1], [2], [9]");

    const quoteOf = async (name: string) => {
      await button(page, name).first().click();
      return (await page.getByRole("region", { name }).innerText()).replace(/\s+/g, " ");
    };
    expect(await quoteOf("Source 1: Leave policy")).toBe(
      "1 Leave policy Allowance · Page 4 · 1 Mar 2025 Staff get 25 days of leave. Open the document",
    );
    expect(await quoteOf("Source 2: Old rules")).toBe("2 Old rules Deprecated Up to five days carry over.");
  });

  it("has live http(s) links, and no other markup, script or image", async () => {
    const { page, server, exchange } = await scriptedWidget(await newPage());
    const requested: string[] = [];
    page.on("request", (request) => requested.push(request.url()));
    const markup = [
      `<img src="${server.url}/pixel" onerror="alert(1)"> <svg onload=alert(1)></svg>`,
      "<script>alert(1)</script>",
      `<iframe src="${server.url}/pixel"></iframe><style>*{display:none}</style>`,
      `![chart](${server.url}/pixel) [a](javascript:alert(1)) [b](JaVaScRiPt&#58;alert(1)) [c](data:text/html,x)`,
      "[d](//elsewhere.example) [e](/admin) <mailto:a@b.example> [safe](https://docs.example/a)",
    ].join("\n\n");
    const citation = {
      ...REPLY.citations[0]!,
      title: markup,
      section: markup,
      date: markup,
      quote: markup,
      url: "javascript:alert(1)",
    };
    await exchange(markup, { answer: `${markup} [1]`, citations: [citation] });
    await page.locator("button.marker").click();
    await page.locator(".source").waitFor();

    expect(await page.locator(".answer").innerText()).toContain("<script>alert(1)</script>");
    expect(await page.locator(".panel").locator("img, script, iframe, style, [onload]").count()).toBe(0);
    const links = await page
      .locator(".panel a")
      .evaluateAll((all) => all.map((a) => [a.getAttribute("href"), a.getAttribute("rel")]));
    expect(links).toContainEqual(["https://docs.example/a", "noopener noreferrer nofollow"]);
    expect(links.filter(([href]) => !/^https?:\/\//.test(href ?? ""))).toEqual([]);
    expect(requested.filter((url) => url.includes("pixel"))).toEqual([]);
  });

  it("survives Markdown nested deeper than any parser goes", async () => {
    const { page, exchange } = await scriptedWidget(await newPage());
    await exchange("Deep?", { answer: `${">".repeat(1500)} bottom\n\n${">".repeat(20_000)} bottom` });
    expect(await page.locator(".answer").textContent()).toContain("bottom");
  });

  it("has its unsupported sentences flagged once the check ends, across emphasis and markers", async () => {
    const { page, server, exchange } = await scriptedWidget(await newPage());
    server.script.check = { status: "pending", unsupported: [] };
    await Promise.all([page.waitForResponse(/\/check$/), exchange("Leave?")]);
    expect(await page.locator("mark, .checked").count()).toBe(0);

    server.script.check = { status: "flagged", unsupported: ["Leave is **25 days** a year."] };
    await page.getByText("may not support").waitFor();
    expect((await page.locator("mark").allTextContents()).join("")).toBe("Leave is 25 days a year");
    expect(await page.getByRole("status").textContent()).toContain("Not supported by the sources");
  });

  it("is followed as it grows, but its beginning stays in view", async () => {
    const { page, exchange } = await scriptedWidget(await newPage());
    const answer = "A line.\n\n".repeat(60);
    await exchange("One?", { answer });
    await exchange("Two?", { answer });
    const top = async (selector: string) => (await page.locator(selector).last().boundingBox())!.y;
    await expect.poll(async () => Math.round((await top(".question")) - (await top(".thread")))).toBe(12);
  });
});
