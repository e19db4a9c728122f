import type { AnsweredTurn, Chat } from "../chat/chat.js";
import type { ChatEvent, ChatRequest } from "../contract/chat.js";
import { type EventStream, openEventStream } from "./event-stream.js";
import { describeFailure } from "./failures.js";
import type { RouteContext } from "./route.js";

/** How one protocol writes a turn's progress. */
interface StreamFormat {
  start?(stream: EventStream): void;
  event(stream: EventStream, event: ChatEvent): void;
  done(stream: EventStream, turn: AnsweredTurn): void;
}

/** The stream opens only once the turn is let in, so that a refusal keeps its HTTP status. */
export async function streamTurn(
  chat: Chat,
  request: ChatRequest,
  context: RouteContext<unknown, unknown>,
  format: StreamFormat,
): Promise<void> {
  const { caller, signal, response } = context;
  let stream: EventStream | undefined;
  try {
    const turn = await chat.ask(request, {
      caller,
      signal,
      onStart(): void {
        stream = openEventStream(response);
        format.start?.(stream);
      },
      onEvent: (event) => stream && format.event(stream, event),
    });
    if (stream) format.done(stream, turn);
  } catch (error) {
    if (!stream || signal.aborted) throw error;
    stream.send(describeFailure(error, response).body, "error");
  }
  stream?.end();
}
