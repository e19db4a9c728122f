import type { App } from "../../app.js";
import { replyOf } from "../../chat/chat.js";
import { chatRequestSchema, checkSchema, feedbackSchema, replySchema } from "../../contract/chat.js";
import { type Route, route } from "../route.js";
import { streamTurn } from "../stream-turn.js";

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
      async handle(context): Promise<unknown> {
        const { body, caller, signal, request } = context;
        if (!request.get("accept")?.includes("text/event-stream"))
          return replyOf(await chat.ask(body, { caller, signal }));
        return streamTurn(chat, body, context, {
          event: (stream, { event, data }) => stream.send(data, event),
          done: (stream, turn) => stream.send(replyOf(turn), "done"),
        });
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
