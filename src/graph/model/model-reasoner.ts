import { type BaseMessage, HumanMessage } from "@langchain/core/messages";
import type { RunnableConfig } from "@langchain/core/runnables";
import type { z } from "zod";
import { jsonSchemaOf } from "../../providers/chat/json-schema.js";
import { loadChatModel } from "../../providers/chat-model.js";
import type { ModelSettings } from "../../settings/models.js";
import { createTools } from "../../tools/index.js";
import type { AgentDependencies } from "../agent.js";
import { gapsOf } from "../outcome.js";
import type { Plan, Reasoner, Research, ToolRequest } from "../reasoner.js";
import { searchRequest } from "../tool-calls.js";
import { assess } from "./assess.js";
import { suggestNextHops } from "./next-hops.js";
import { PLAN_TOOL, readPlan } from "./plan.js";
import { answerPrompt } from "./prompts/answer.js";
import { checkPrompt } from "./prompts/check.js";
import { researchPrompt } from "./prompts/research.js";
import { withReply, withResults } from "./transcript.js";
import { writeAnswer } from "./write-answer.js";

interface Dependencies extends Omit<AgentDependencies, "reasoner"> {
  model: ModelSettings;
}

/** Three model calls answer a one-hop question: plan and first searches, check, answer. Each further hop adds two. */
export async function createModelReasoner(dependencies: Dependencies): Promise<Reasoner> {
  const { settings, retriever, log } = dependencies;
  const model = await loadChatModel(dependencies.model, settings.agent.modelOptions);
  const tools = [
    PLAN_TOOL,
    ...createTools(dependencies).map(({ name, description, schema }) => ({
      name,
      description,
      parameters: jsonSchemaOf(schema as z.ZodType, "input"),
    })),
  ];

  async function chooseCalls(
    messages: BaseMessage[],
    config: RunnableConfig,
  ): Promise<{ calls: ToolRequest[]; transcript: BaseMessage[] }> {
    const completion = await model.complete({ system: researchPrompt.system, messages, tools }, config);
    // A reply that was cut off or refused may end in half a call.
    if (completion.stop === "length" || completion.stop === "refusal") return { calls: [], transcript: messages };
    const calls = completion.toolCalls.map((call) => ({ ...call, args: withoutBlanks(call.args) }));
    return { calls, transcript: withReply(messages, completion) };
  }

  return {
    engine: model.provider,
    model: model.model,
    promptVersions: { research: researchPrompt.version, check: checkPrompt.version, answer: answerPrompt.version },

    async plan(conversation, config): Promise<Plan> {
      const { calls, transcript } = await chooseCalls([new HumanMessage(researchPrompt.opening(conversation))], config);
      const plan = readPlan(conversation.message, calls);
      return { ...plan, calls: plan.calls?.map((call) => ({ ...call, transcript })) };
    },

    async research(research, config): Promise<ToolRequest[]> {
      const suggestions = await suggestNextHops(retriever, research, config.signal).catch((err: unknown) => {
        config.signal?.throwIfAborted();
        log.warn({ err }, "No next hops could be suggested");
        return [];
      });
      const messages = withResults(research, researchPrompt.nextHop(research, suggestions));
      const { calls, transcript } = await chooseCalls(messages, config);
      const chosen = calls.filter(({ name }) => name !== PLAN_TOOL.name);
      return (chosen.length > 0 ? chosen : unsearchedGaps(research)).map((call) => ({ ...call, transcript }));
    },

    check: (research, config) => assess(model, research, config),
    answer: (research, outcome, config) => writeAnswer(model, research, outcome, config),
  };
}

/** Small models fill an optional argument with null or "" where they mean to leave it out. */
function withoutBlanks(args: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(args).filter(([, value]) => value !== null && value !== ""));
}

/** Where a model chose no call, the check's own words for what is missing are still worth a search. */
function unsearchedGaps(research: Research): ToolRequest[] {
  return [...new Set(gapsOf(research))]
    .filter((gap) => !research.outcomes.some(({ args }) => args.query === gap))
    .map((gap, position) => searchRequest(gap, `search_${research.hops}_${position + 1}`));
}
