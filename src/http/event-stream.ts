import type { Response } from "express";

const HEARTBEAT_MS = 10_000;

export interface EventStream {
  /** Leave out the name for a plain `message` event. A string is sent as it is, anything else as JSON. */
  send(data: unknown, event?: string): void;
  end(): void;
}

/** Server-sent events that get through proxies: no buffering, and a comment whenever the line might look idle. */
export function openEventStream(response: Response): EventStream {
  response.writeHead(200, {
    "content-type": "text/event-stream; charset=utf-8",
    "cache-control": "no-cache, no-transform",
    "x-accel-buffering": "no",
  });
  response.flushHeaders();

  const write = (text: string): void => {
    if (!response.writableEnded && !response.destroyed) response.write(text);
  };
  const heartbeat = setInterval(() => write(": heartbeat\n\n"), HEARTBEAT_MS).unref();
  response.on("close", () => clearInterval(heartbeat));

  return {
    send: (data, event) =>
      write(`${event ? `event: ${event}\n` : ""}data: ${typeof data === "string" ? data : JSON.stringify(data)}\n\n`),
    end: () => void response.end(),
  };
}
