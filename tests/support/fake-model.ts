import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text as readText } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

/** What the two fake model servers share. Nothing here needs Vitest, so benchmarks use them too. */

export interface FakeReply {
  text?: string;
  /** Sent as the text. */
  json?: unknown;
  /** A string is sent as it stands, where the protocol carries arguments as text. */
  toolCalls?: { name: string; args: object | string }[];
  thinking?: string;
  /** In the provider's own words. By default, the natural one. */
  stop?: string;
  /** An HTTP error in place of a reply. */
  status?: number;
  error?: string;
  /** Seconds. */
  retryAfter?: number;
  delayMs?: number;
  tokenDelayMs?: number;
  /** Goes silent until the client leaves: before any reply, or after the text where a stream has some. */
  hang?: boolean;
  /** Ends a stream after its text: by dropping the connection, by closing it politely, or with an error event. */
  cut?: boolean | "close" | "error";
}

export interface FakeRequest<Body = Record<string, unknown>> {
  system: string;
  /** The text of all other messages, tool results included. */
  text: string;
  /** The names of the tools on offer. */
  tools: string[];
  schema?: Record<string, unknown>;
  stream: boolean;
  body: Body;
  headers: IncomingHttpHeaders;
  /** Set once the client has left before the reply's end. */
  abandoned: boolean;
}

/** Replies in order, or a function that makes each. */
export type Script = FakeReply[] | ((request: FakeRequest) => FakeReply | Promise<FakeReply>);

export interface FakeOptions {
  /** Keep each request in `requests`. Turn it off under load. */
  record?: boolean;
}

export class Refusal extends Error {
  constructor(
    message: string,
    readonly status = 400,
  ) {
    super(message);
  }
}

export interface Protocol<Body> {
  path: string;
  /** Throws a Refusal, or a schema's error, for whatever the real service would refuse. */
  read(json: unknown, headers: IncomingHttpHeaders): Omit<FakeRequest<Body>, "headers" | "abandoned">;
  whole(reply: FakeReply, request: FakeRequest<Body>): object;
  /** Server-sent events: those up to the end of the content, and those that close the stream. */
  events(reply: FakeReply, request: FakeRequest<Body>): { content: string[]; closing: string[]; failure: string };
  error(status: number, message: string): object;
}

export async function serveFake<Body extends Record<string, unknown>>(
  protocol: Protocol<Body>,
  script: Script,
  { record = true }: FakeOptions,
) {
  const requests: FakeRequest<Body>[] = [];
  /** Why each refused request was refused. */
  const refused: string[] = [];
  const unused = Array.isArray(script) ? [...script] : [];

  const time = { spentMs: 0 };

  const server = createServer(async (incoming, response) => {
    try {
      if (incoming.method !== "POST" || incoming.url !== protocol.path) throw new Refusal("Not found", 404);
      const body = await readText(incoming);
      const started = performance.now();
      const read = protocol.read(JSON.parse(body), incoming.headers);
      const request = { ...read, headers: incoming.headers, abandoned: false };
      if (!(request.system + request.text).isWellFormed()) throw new Refusal("invalid JSON: a lone surrogate");
      if (record) requests.push(request);
      response.on("close", () => {
        request.abandoned = !response.writableEnded;
      });
      const reply = Array.isArray(script) ? unused.shift() : await script(request);
      if (!reply) throw new Refusal("the fake's script has no reply left");
      await send(protocol, { text: JSON.stringify(reply.json), ...reply }, request, response);
      time.spentMs += performance.now() - started;
    } catch (error) {
      const { message, status = 400 } = error as Refusal;
      if (record) refused.push(message);
      if (response.headersSent) response.destroy();
      else sendJson(response, status, protocol.error(status, message));
    }
  });
  // The client closes an idle connection first, so no request meets one that is closing.
  server.keepAliveTimeout = 60_000;
  await once(server.listen({ port: 0, host: "127.0.0.1", backlog: 2048 }), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    refused,
    /** The scripted replies that nothing has asked for yet. */
    unused,
    /** From each request's last byte to its reply, in all. */
    time,
    async close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

async function send<Body>(
  protocol: Protocol<Body>,
  reply: FakeReply,
  request: FakeRequest<Body>,
  response: ServerResponse,
) {
  if (reply.delayMs) await sleep(reply.delayMs);
  if (reply.hang && !(request.stream && reply.text)) return;
  if (reply.status) {
    if (reply.retryAfter !== undefined) response.setHeader("retry-after", reply.retryAfter);
    return sendJson(response, reply.status, protocol.error(reply.status, reply.error ?? "A scripted failure"));
  }
  if (!request.stream) return reply.cut ? response.destroy() : sendJson(response, 200, protocol.whole(reply, request));

  const { content, closing, failure } = protocol.events(reply, request);
  response.writeHead(200, { "content-type": "text/event-stream" });
  for (const event of content) {
    if (response.destroyed) return;
    response.write(event);
    if (reply.tokenDelayMs) await sleep(reply.tokenDelayMs);
  }
  if (reply.cut === true) response.socket?.end();
  else if (reply.cut) response.end(reply.cut === "error" ? failure : "");
  else if (!reply.hang) response.end(closing.join(""));
}

function sendJson(response: ServerResponse, status: number, body: object) {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}

/** Four characters to a token, with no regard for words, as unkind to a parser as a real tokenizer. */
export function tokensOf(text = "") {
  return text.match(/.{1,4}/gsu) ?? [];
}

export function countTokens(...parts: unknown[]) {
  return Math.ceil(parts.map((part) => (typeof part === "string" ? part : JSON.stringify(part))).join("").length / 4);
}

/** A JSON schema and all the schemas within it. */
export function subschemas(schema: Record<string, unknown>): Record<string, unknown>[] {
  const { properties = {}, $defs = {}, items = [], anyOf = [], allOf = [], oneOf = [] } = schema;
  const children = [Object.values(properties as object), Object.values($defs as object), items, anyOf, allOf, oneOf];
  return [schema, ...(children.flat() as Record<string, unknown>[]).flatMap(subschemas)];
}
