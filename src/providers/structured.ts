import type { BaseMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import type { z } from "zod";
import { problemsIn } from "../common/parse.js";
import { messageOf, ProviderError } from "../errors.js";
import { jsonSchemaOf } from "./chat/json-schema.js";
import type { ChatModel, Completion, Usage } from "./chat/types.js";

const PROBLEM_CHARS = 1500;

/** The model replied, twice, with something that its schema refuses. The tokens were spent all the same. */
export class MalformedReplyError extends ProviderError {
  constructor(
    provider: string,
    problem: string,
    readonly usage: Usage,
  ) {
    super(provider, `the model's reply was malformed, and so was its repair: ${problem}`, { retryable: true });
  }
}

export class ModelRefusalError extends ProviderError {
  constructor(provider: string) {
    super(provider, "the model declined the request");
  }
}

export interface StructuredPrompt {
  /** Names the schema: letters, digits and underscores. */
  name: string;
  system: string;
  user: string;
}

/** Asks for a value that fits the schema, refinements and all. A reply that does not is sent back once for repair. */
export async function askStructured<Schema extends z.ZodType>(
  model: ChatModel,
  schema: Schema,
  { name, system, user }: StructuredPrompt,
  config?: RunnableConfig,
): Promise<{ value: z.output<Schema>; usage: Usage }> {
  const { AIMessage, HumanMessage } = await import("@langchain/core/messages");
  const output = { name, schema: jsonSchemaOf(schema, "output") };
  const usage = { inputTokens: 0, outputTokens: 0 };
  let messages: BaseMessage[] = [new HumanMessage(user)];

  for (let repairing = false; ; repairing = true) {
    const completion = await model.complete({ system, messages, output }, config);
    usage.inputTokens += completion.usage.inputTokens;
    usage.outputTokens += completion.usage.outputTokens;
    if (completion.stop === "refusal") throw new ModelRefusalError(model.provider);

    const read = readReply(schema, completion);
    if ("value" in read) return { value: read.value, usage };
    if (repairing) throw new MalformedReplyError(model.provider, read.problem, usage);
    messages = [
      ...messages,
      new AIMessage(completion.text.trim() || "(no reply)"),
      new HumanMessage(
        `That reply cannot be used.\n${read.problem.toWellFormed()}\nSend the whole JSON object again, and nothing else.`,
      ),
    ];
  }
}

function readReply<Schema extends z.ZodType>(
  schema: Schema,
  { text, stop }: Completion,
): { value: z.output<Schema> } | { problem: string } {
  try {
    // A server that enforces no schema lets a model wrap its JSON in a fence, or in pleasantries.
    const parsed = schema.safeParse(JSON.parse(text.slice(Math.max(0, text.indexOf("{")), text.lastIndexOf("}") + 1)));
    return parsed.success ? { value: parsed.data } : { problem: problemsIn(parsed.error).slice(0, PROBLEM_CHARS) };
  } catch (error) {
    if (stop === "length") return { problem: "It ran past the length limit. Think less, and keep each field short." };
    return { problem: `It is not valid JSON: ${messageOf(error)}` };
  }
}
