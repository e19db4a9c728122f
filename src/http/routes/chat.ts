import type { App } from "../../app.js";
import { replyOf } from "../../chat/chat.js";
import { chatRequestSchema, checkSchema, feedbackSchema, replySchema } from "../../contract/chat.js";
import { type EventStream, openEventStream } from "../event-stream.js";
import { describeFailure } from "../failures.js";
import { type Route, route } from "../route.js";

export function chatRoutes({ chat, journal }: App): Route[] {
  return [
    route({
      method: "post",
      path: "/api/chat",
      access: "visitor",
      takesTurn: true,
      summary: "Ask a question. With Accept: text/event-stream, events step and token, then one done or error",
      body: chatRequestSchema,
      response: replySchema,
      async handle({ body, caller, signal, request, response }): Promise<unknown> {
        if (!request.get("accept")?.includes("text/event-stream"))
          return replyOf(await chat.ask(body, { caller, signal }));

        // The stream opens only once the turn is let in, so that a refusal keeps its HTTP status.
        let stream: EventStream | undefined;
        try {
          const turn = await chat.ask(body, {
            caller,
            signal,
            onStart: () => {
              stream = openEventStream(response);
            },
            onEvent: ({ event, data }) => stream?.send(data, event),
          });
          stream?.send(replyOf(turn), "done");
        } catch (error) {
          if (!stream || signal.aborted) throw error;
          stream.send(describeFailure(error, response).body, "error");
        }
        return stream?.end();
      },
    }),
    route({
      method: "post",
      path: "/api/turns/:id/feedback",
      access: "visitor",
      summary: "Rate one of your turns",
      body: feedbackSchema,
      handle: ({ param, body, caller }) => journal.rate(param("id"), body, caller),
    }),
    route({
      method: "get",
      path: "/api/turns/:id/check",
      access: "visitor",
      summary: "Whether the sources support one of your turns",
      response: checkSchema,
      handle: ({ param, caller }) => journal.check(param("id"), caller),
    }),
  ];
}
