import { randomUUID } from "node:crypto";
import type { App } from "../../app.js";
import { replyOf } from "../../chat/chat.js";
import {
  chatRequestOf,
  completionOf,
  completionRequestSchema,
  MODEL,
  modelId,
  sourcesOf,
  usageOf,
} from "../openai-shapes.js";
import { type Route, route } from "../route.js";
import { streamTurn } from "../stream-turn.js";

/** Lets chat front ends that speak OpenAI's protocol talk to Plumbline. Their turns are stored and scored like any other. */
export function openAiRoutes({ chat, settings, documents }: App): Route[] {
  return [
    route({
      method: "get",
      path: "/v1/models",
      access: "visitor",
      summary: "The collections open to you, as OpenAI models",
      async handle({ caller }): Promise<object> {
        const open = caller.admin
          ? (await documents.collections()).map(({ name }) => name)
          : [...settings.server.publicCollections, ...caller.collections];
        const ids = new Set([MODEL, ...open.map(modelId)]);
        return { object: "list", data: [...ids].map((id) => ({ id, object: "model", created: 0, owned_by: MODEL })) };
      },
    }),
    route({
      method: "post",
      path: "/v1/chat/completions",
      access: "visitor",
      takesTurn: true,
      summary: "Ask a question in OpenAI's protocol, streamed or not",
      body: completionRequestSchema,
      async handle(context): Promise<unknown> {
        const { body, caller, signal } = context;
        const request = chatRequestOf(body);
        const head = { id: `chatcmpl-${randomUUID()}`, created: Math.floor(Date.now() / 1000), model: body.model };
        if (!body.stream) return { ...head, ...completionOf(await chat.ask(request, { caller, signal })) };

        const chunk = (rest: object): object => ({ ...head, object: "chat.completion.chunk", ...rest });
        const delta = (change: object, finish: "stop" | null = null): object =>
          chunk({ choices: [{ index: 0, delta: change, finish_reason: finish }] });
        return streamTurn(chat, request, context, {
          start: (stream) => stream.send(delta({ role: "assistant", content: "" })),
          event: (stream, { event, data }) => event === "token" && stream.send(delta({ content: data.text })),
          done(stream, turn): void {
            stream.send(delta({ content: sourcesOf(turn) }));
            stream.send({ ...delta({}, "stop"), plumbline: replyOf(turn) });
            if (body.stream_options?.include_usage) stream.send(chunk({ choices: [], usage: usageOf(turn) }));
            stream.send("[DONE]");
          },
        });
      },
    }),
  ];
}
