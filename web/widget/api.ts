import type { ChatEvent, ChatRequest, Check, Feedback, Reply } from "../../src/contract/chat.js";
import { readEvents } from "../shared/event-reader.js";
import type { Options } from "./options.js";
import { visitorId } from "./storage.js";

/** The server said no. Any other error from this file means that it could not be reached. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly retryAfterSeconds?: number,
  ) {
    super(`The server answered ${status}`);
  }
}

async function call(options: Options, path: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`${options.server}api/${path}`, {
    method: body ? "POST" : "GET",
    body: JSON.stringify(body),
    signal,
    headers: {
      accept: path === "chat" ? "text/event-stream" : "application/json",
      "x-plumbline-visitor": visitorId(),
      ...(body && { "content-type": "application/json" }),
      ...(options.userToken && { authorization: `Bearer ${options.userToken}` }),
    },
  });
  if (!response.ok) throw new Refusal(response.status, Number(response.headers.get("retry-after")) || undefined);
  return response;
}

export async function streamReply(
  options: Options,
  request: ChatRequest,
  onEvent: (event: ChatEvent) => void,
  signal: AbortSignal,
): Promise<Reply> {
  const send = (body: ChatRequest): Promise<Response> =>
    call(options, "chat", { ...body, collection: options.collection }, signal);
  const response = await send(request).catch((error: unknown) => {
    // The browser can outlast the server's memory of a conversation. The question then starts a new one.
    if (error instanceof Refusal && error.status === 404 && request.conversationId) {
      return send({ message: request.message });
    }
    throw error;
  });
  for await (const { event, data } of readEvents(response)) {
    if (event === "done") return JSON.parse(data);
    if (event === "error") throw new Refusal(500);
    if (event === "step" || event === "token") onEvent({ event, data: JSON.parse(data) });
  }
  throw new Error("The stream ended before the reply");
}

export async function sendFeedback(options: Options, turnId: string, feedback: Feedback): Promise<void> {
  await call(options, `turns/${turnId}/feedback`, feedback);
}

const CHECK_POLLS = 16;

/** Asks less and less often, for about four minutes. It gives nothing if the answer is still unchecked by then. */
export async function awaitCheck(
  options: () => Options,
  turnId: string,
  signal: AbortSignal,
): Promise<Check | undefined> {
  for (let poll = 0; poll < CHECK_POLLS && !signal.aborted; poll++) {
    await new Promise((resolve) => setTimeout(resolve, Math.min(300 * 1.7 ** poll, 30_000)));
    try {
      const check: Check = await (await call(options(), `turns/${turnId}/check`, undefined, signal)).json();
      if (check.status !== "pending") return check;
    } catch (error) {
      if (error instanceof Refusal && error.status === 404) return { status: "none", unsupported: [] };
    }
  }
  return undefined;
}
