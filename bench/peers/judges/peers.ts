import { createOpenAI } from "@ai-sdk/openai";
import { createTool } from "@mastra/core/tools";
import * as mastra from "@mastra/evals/scorers/prebuilt";
import { createAgentTestRun, createTestMessage } from "@mastra/evals/scorers/utils";
import * as autoevals from "autoevals";
import type { Turn } from "../../../src/contract/turn.ts";

/** By the name of Plumbline's nearest metric. Each scores one turn. */
export type Scorers = Record<string, () => Promise<{ score?: number | null }>>;

export function mastraScorers({ question, answer, contexts, toolCalls }: Turn, baseUrl: string): Scorers {
  // Mastra uses native structured output only for the models that it knows by name.
  const model = createOpenAI({ baseURL: baseUrl, apiKey: "fake" }).chat("gpt-4o");
  const options = { context: contexts.map(({ text }) => text) };
  const toolInvocations = toolCalls.map(({ name, args }, index) => ({
    toolCallId: `call-${index}`,
    toolName: name,
    args,
    result: {},
    state: "result" as const,
  }));
  const run = createAgentTestRun({
    inputMessages: [createTestMessage({ role: "user", content: question })],
    output: [createTestMessage({ role: "assistant", content: answer, toolInvocations })],
  });
  const availableTools = [...new Set(toolCalls.map(({ name }) => name))].map((id) =>
    createTool({ id, description: "Finds passages in the documents" }),
  );
  return {
    faithfulness: () => mastra.createFaithfulnessScorer({ model, options }).run(run),
    answer_relevancy: () => mastra.createAnswerRelevancyScorer({ model }).run(run),
    context_precision: () => mastra.createContextPrecisionScorer({ model, options }).run(run),
    context_relevance: () => mastra.createContextRelevanceScorerLLM({ model, options }).run(run),
    goal_accuracy: () => mastra.createPromptAlignmentScorerLLM({ model, options: { evaluationMode: "user" } }).run(run),
    tool_call_accuracy: () => mastra.createToolCallAccuracyScorerLLM({ model, availableTools }).run(run),
  };
}

export function autoevalsScorers({ question, answer, contexts }: Turn, baseUrl: string): Scorers {
  const turn = {
    input: question,
    output: answer,
    context: contexts.map(({ text }) => text),
    model: "judge",
    openAiBaseUrl: baseUrl,
    openAiApiKey: "fake",
  };
  return {
    faithfulness: async () => autoevals.Faithfulness(turn),
    answer_relevancy: async () => autoevals.AnswerRelevancy(turn),
    // It insists on a reference, which a live turn lacks, so the answer stands in.
    context_precision: async () => autoevals.ContextPrecision({ ...turn, expected: answer }),
    context_relevance: async () => autoevals.ContextRelevancy(turn),
    goal_accuracy: async () => autoevals.ClosedQA({ ...turn, criteria: "Does it give the user what they asked for?" }),
  };
}
