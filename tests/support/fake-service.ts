import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { ZodError } from "zod";

export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Received {
  method: string;
  path: string;
  headers: IncomingMessage["headers"];
  body: Record<string, unknown>;
  bytes: number;
}

type Fault = { status: number; retryAfter?: string } | { body: unknown } | "hang" | "drop";

/** A JSON service on loopback that records its requests and fails on demand. A ZodError from `handle` is a 400. */
export async function fakeService(handle: (request: Received) => unknown) {
  const requests: Received[] = [];
  let faults: { path: string; fault: Fault; times: number; after: number }[] = [];

  const server = createServer(async (incoming, response) => {
    const raw = await text(incoming).catch(() => "");
    const { method = "", url: path = "", headers } = incoming;
    const request = { method, path, headers, body: raw ? JSON.parse(raw) : {}, bytes: Buffer.byteLength(raw) };
    requests.push(request);
    const send = (status: number, body: unknown, extra = {}) =>
      response.writeHead(status, { "content-type": "application/json", ...extra }).end(JSON.stringify(body));

    const fault = faults.find((each) => path.includes(each.path) && each.after-- <= 0 && each.times-- > 0)?.fault;
    if (fault === "hang") return;
    if (fault === "drop") return response.destroy();
    if (fault && "body" in fault) return send(200, fault.body);
    if (fault) return send(fault.status, { message: "planned" }, { "retry-after": fault.retryAfter ?? "0" });
    try {
      send(200, handle(request));
    } catch (error) {
      if (!(error instanceof Refused || error instanceof ZodError)) throw error;
      send(error instanceof Refused ? error.status : 400, { message: error.message });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    /** The bodies sent to paths that contain this. */
    sent: (path: string) => requests.filter((request) => request.path.includes(path)).map(({ body }) => body),
    fail(path: string, fault: Fault, { times = Number.POSITIVE_INFINITY, after = 0 } = {}) {
      faults.push({ path, fault, times, after });
    },
    recover() {
      faults = [];
    },
  };
}

export function cosine(a: number[], b: number[]) {
  const dot = (x: number[], y: number[]) => x.reduce((sum, value, place) => sum + value * y[place]!, 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}
