import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { countTokens } from "gpt-tokenizer";

export interface Tally {
  requests: number;
  promptTokens: number;
  embeddingRequests: number;
}

interface Schema {
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
}

interface ChatRequest {
  messages: { content: string | { text: string }[] }[];
  tools?: { function: { name: string; parameters: Schema } }[];
  response_format?: { json_schema?: { schema: Schema } };
  stream?: boolean;
}

export interface FakeServer {
  baseUrl: string;
  /** What `work` sent. */
  count(work: () => Promise<unknown>): Promise<Tally>;
  close(): void;
}

/**
 * An OpenAI-compatible server that treats every client alike. It fills whatever schema it is given with the answer's
 * sentences, one to each item of a list, so that prompts which quote an earlier reply have a lifelike length.
 */
export async function serveFake(sentences: string[]): Promise<FakeServer> {
  let tally: Tally = { requests: 0, promptTokens: 0, embeddingRequests: 0 };

  function fill(schema: Schema, index = 0, name = ""): unknown {
    const { type, items = {}, properties = {} } = schema;
    if (schema.enum) return schema.enum[0];
    if (schema.anyOf?.[0]) return fill(schema.anyOf[0], index, name);
    if (type === "object") {
      return Object.fromEntries(Object.entries(properties).map(([key, part]) => [key, fill(part, index, key)]));
    }
    if (type === "array") return items.type === "number" ? [1] : sentences.map((_, place) => fill(items, place));
    if (type === "number" || type === "integer") return name === "n" ? index + 1 : 1;
    if (type === "boolean") return true;
    return /^(?:verdict|result)$/.test(name) ? "yes" : sentences[index];
  }

  function complete({ messages, tools, response_format }: ChatRequest): object {
    const tool = tools?.[0]?.function;
    const schema = tool?.parameters ?? response_format?.json_schema?.schema;
    const texts = messages.flatMap(({ content }) =>
      typeof content === "string" ? content : content.map(({ text }) => text),
    );
    tally.requests++;
    tally.promptTokens += countTokens([...texts, JSON.stringify(tools ?? schema) ?? ""].join("\n"));
    const content = schema ? JSON.stringify(fill(schema)) : sentences[0];
    if (!tool) return { role: "assistant", content };
    const call = { index: 0, id: "call", type: "function", function: { name: tool.name, arguments: content } };
    return { role: "assistant", content: null, tool_calls: [call] };
  }

  const server = createServer(async (request, response) => {
    const body = (await json(request)) as ChatRequest;
    const send = (type: string, text: string): unknown => response.writeHead(200, { "content-type": type }).end(text);
    if (request.url?.endsWith("/embeddings")) {
      tally.embeddingRequests++;
      const embedding = Buffer.from(Float32Array.of(1, 0).buffer).toString("base64");
      return send("application/json", JSON.stringify({ data: [{ index: 0, embedding }] }));
    }
    const message = complete(body);
    const usage = { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 };
    const choices = [{ index: 0, [body.stream ? "delta" : "message"]: message, finish_reason: "stop" }];
    const reply = JSON.stringify({ id: "reply", model: "fake", created: 0, choices, usage });
    return body.stream
      ? send("text/event-stream", `data: ${reply}\n\ndata: [DONE]\n\n`)
      : send("application/json", reply);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    async count(work): Promise<Tally> {
      tally = { requests: 0, promptTokens: 0, embeddingRequests: 0 };
      await work();
      return tally;
    },
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
