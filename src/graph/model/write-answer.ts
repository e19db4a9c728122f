import { HumanMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import type { Reply } from "../../contract/chat.js";
import { ProviderError } from "../../errors.js";
import type { Stop } from "../../providers/chat/types.js";
import type { ChatModel } from "../../providers/chat-model.js";
import type { AnswerPiece, Research } from "../reasoner.js";
import { MarkerParser } from "./marker-parser.js";
import { answerPrompt } from "./prompts/answer.js";

const DECLINED = "I'm sorry, I can't help with that request.";
const CUT_SHORT = "\n\n*(The answer was cut short.)*";

export async function* writeAnswer(
  model: ChatModel,
  research: Research,
  outcome: Reply["outcome"],
  config: RunnableConfig,
): AsyncIterable<AnswerPiece> {
  const cites = outcome === "answered" || outcome === "partial";
  const parser = new MarkerParser(cites ? research.evidence : []);
  const request = { system: answerPrompt.system, messages: [new HumanMessage(answerPrompt.user(research, outcome))] };
  let stop: Stop = "done";
  let spoke = false;
  for await (const part of model.stream(request, config)) {
    if ("stop" in part) {
      stop = part.stop;
    } else {
      spoke ||= part.text.trim() !== "";
      yield* parser.push(part.text);
    }
  }
  yield* parser.end();

  if (!spoke) {
    if (stop !== "refusal") {
      const why = stop === "length" ? ": it reached its length limit, or its context window, first" : "";
      throw new ProviderError(model.provider, `the model wrote no answer${why}`, { retryable: true });
    }
    yield* [{ text: DECLINED }, { outcome: "abstained" as const }];
  } else if (stop !== "done") {
    yield { text: CUT_SHORT };
    if (cites) yield { outcome: "partial" };
  }
}
