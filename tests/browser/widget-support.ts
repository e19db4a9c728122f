import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import cors from "cors";
import express, { type Express } from "express";
import type { Page } from "playwright-core";
import { onTestFinished, vi } from "vitest";
import type { Check, Reply } from "../../src/contract/chat.js";
import { type EventStream, openEventStream } from "../../src/http/event-stream.js";
import { packageFile } from "../../src/package-files.js";

/** As bad as a host's styles get, and they use the widget's own class and variable names. */
const AGGRESSIVE_CSS = `
  html { font-size: 40px }
  *, *::before, *::after {
    font: italic 900 31px/3 serif !important; color: lime !important; background: magenta !important;
    letter-spacing: 6px !important; text-transform: uppercase !important; text-align: right !important;
    margin: 9px !important; border: 3px dashed red !important; direction: rtl !important; --accent: red; --ink: red;
  }
  body > * { transform: rotate(3deg) !important; opacity: 0.5 !important; overflow: hidden !important }
  button, textarea, dialog, .panel, .launcher { display: none !important }`;

async function listen(app: Express) {
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Someone else's site, on another origin, with aggressive styles and the strictest policy that admits the widget. */
export async function hostSite(css = AGGRESSIVE_CSS) {
  let current = { server: "", attributes: "" };
  const site = express()
    .get("/site.css", (_request, response) => void response.type("css").send(css))
    .get("/", (_request, response) => {
      const { server, attributes } = current;
      const policy = `default-src 'none'; style-src 'self'; script-src ${server}; connect-src ${server}; require-trusted-types-for 'script'`;
      response.set("content-security-policy", policy).send(
        `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Host</title>
         <link rel="stylesheet" href="site.css"><script src="${server}/widget.js" ${attributes}></script>
         <main><h1>Host</h1><p class="question" id="own">The host's own text</p></main>`,
      );
    });
  const url = await listen(site);
  return {
    url,
    /** Loads the page with these `data-` attributes on its script tag, and opens the chat. */
    async visit(page: Page, server: string, data: Record<string, string> = {}) {
      const quoted = (value: string) => `"${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
      current = {
        server,
        attributes: Object.entries(data)
          .map(([name, value]) => `data-${name}=${quoted(value)}`)
          .join(" "),
      };
      await page.goto(url);
      await openChat(page);
    },
  };
}

export const openChat = (page: Page) => page.locator(".launcher").click();
export const composer = (page: Page) => page.locator(".composer textarea");
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

export async function ask(page: Page, question: string) {
  await composer(page).fill(question);
  await composer(page).press("Enter");
}

export const REPLY: Reply = {
  turnId: "turn-1",
  conversationId: "conversation-1",
  outcome: "answered",
  engine: "anthropic",
  answer: "Leave is **25 days** a year [1]. Five days carry over [2].",
  citations: [
    {
      n: 1,
      documentId: "leave.pdf",
      title: "Leave policy",
      quote: "Staff get 25 days of leave.",
      context: 0,
      section: "Leave policy > Allowance",
      page: 4,
      date: "2025-03-01",
      url: "https://docs.example/leave",
    },
    {
      n: 2,
      documentId: "old.md",
      title: "Old rules",
      quote: "Up to five days carry over.",
      context: 1,
      deprecated: true,
    },
  ],
};

interface Asked {
  body: Record<string, unknown>;
  headers: express.Request["headers"];
  response: express.Response;
  send: EventStream["send"];
  finish(reply?: Partial<Reply>): void;
}

/** The built widget on a server that the test answers for, event by event, to hold it in states that pass too fast. */
export async function scriptedServer() {
  const waiting: Asked[] = [];
  const script = { check: { status: "none", unsupported: [] } as Check, feedbackStatus: 204 };
  const app = express()
    .use(cors({ exposedHeaders: "retry-after" }), express.json())
    .get(
      "/widget.js",
      (_request, response) => void response.type("js").send(readFileSync(packageFile("dist/web/widget.js"))),
    )
    .get("/api/turns/:id/check", (_request, response) => void response.json(script.check))
    .post("/api/turns/:id/feedback", (_request, response) => void response.sendStatus(script.feedbackStatus))
    .post("/api/chat", ({ body, headers }, response) => {
      let stream: EventStream | undefined;
      const send: Asked["send"] = (...event) => {
        stream ??= openEventStream(response);
        stream.send(...event);
      };
      const finish: Asked["finish"] = (reply) => {
        send({ ...REPLY, ...reply }, "done");
        response.end();
      };
      waiting.push({ body, headers, response, send, finish });
    });
  return {
    url: await listen(app),
    script,
    /** The next question that the widget sends. */
    asked: () => vi.waitUntil(() => waiting.shift(), { timeout: 30_000 }),
  };
}

/** Changes the live attributes, as a host's script would. */
export function setData(page: Page, data: Record<string, string>) {
  return page
    .locator("plumbline-chat")
    .evaluate((element, values) => void Object.assign(element.dataset, values), data);
}

/** An open widget on the host's site, over a scripted server. */
export async function scriptedWidget(page: Page, data: Record<string, string> = {}) {
  const [host, server] = await Promise.all([hostSite(), scriptedServer()]);
  await host.visit(page, server.url, data);

  async function exchange(question: string, reply?: Partial<Reply>) {
    const before = await page.locator(".actions").count();
    await ask(page, question);
    const asked = await server.asked();
    asked.finish(reply);
    await page.locator(".actions").nth(before).waitFor();
    return asked;
  }
  return { page, host, server, exchange };
}
