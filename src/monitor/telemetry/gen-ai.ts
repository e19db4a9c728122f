// OpenTelemetry's GenAI conventions are still in development, so every name that we use from them is in this file.
import type { Attributes } from "@opentelemetry/api";
import type { Score } from "../../contract/score.js";
import type { ModelCall, ToolCall, TurnRecord } from "../../contract/turn.js";

export interface SpanDescription {
  name: string;
  attributes: Attributes;
  /** A call to another service. */
  remote?: boolean;
  errorType?: string;
}

export const EVALUATION_EVENT = "gen_ai.evaluation.result";
const AGENT = "plumbline";

function describe(operation: string, subject: string, attributes: Attributes): SpanDescription {
  return { name: `${operation} ${subject}`, attributes: { "gen_ai.operation.name": operation, ...attributes } };
}

export function agentSpan(turn: TurnRecord): SpanDescription {
  const span = describe("invoke_agent", AGENT, {
    "gen_ai.provider.name": turn.engine,
    "gen_ai.agent.name": AGENT,
    "gen_ai.conversation.id": turn.conversationId,
    "gen_ai.data_source.id": turn.collection,
    "gen_ai.request.model": turn.model,
    "gen_ai.response.id": turn.turnId,
    "plumbline.outcome": turn.outcome,
  });
  return { ...span, errorType: turn.error?.code };
}

export function stepSpan(step: string): SpanDescription {
  return step === "plan" ? describe("plan", AGENT, { "gen_ai.agent.name": AGENT }) : { name: step, attributes: {} };
}

export function chatSpan(call: ModelCall, turn: TurnRecord): SpanDescription {
  const span = describe("chat", call.model, {
    "gen_ai.provider.name": call.provider,
    "gen_ai.request.model": call.model,
    "gen_ai.conversation.id": turn.conversationId,
    "gen_ai.usage.input_tokens": call.inputTokens,
    "gen_ai.usage.output_tokens": call.outputTokens,
    "gen_ai.usage.cache_read.input_tokens": call.cacheReadTokens,
    "gen_ai.usage.cache_creation.input_tokens": call.cacheWriteTokens,
  });
  return { ...span, remote: true, errorType: call.status === "error" ? "provider_failed" : undefined };
}

export function toolSpan(call: ToolCall): SpanDescription {
  const span = describe("execute_tool", call.name, { "gen_ai.tool.name": call.name, "gen_ai.tool.type": "datastore" });
  return { ...span, errorType: call.status === "error" ? "tool_failed" : undefined };
}

export function evaluationAttributes(turnId: string, metric: string, score: Score): Attributes {
  const outcome =
    score.status === "scored"
      ? {
          "gen_ai.evaluation.score.value": score.value,
          "gen_ai.evaluation.score.label": score.passed ? "pass" : "fail",
        }
      : score.status === "failed"
        ? { "error.type": "judge_failed" }
        : { "gen_ai.evaluation.score.label": score.status };
  return {
    "gen_ai.evaluation.name": metric,
    "gen_ai.evaluation.explanation": score.reason,
    "gen_ai.response.id": turnId,
    "plumbline.judge": score.judge,
    ...outcome,
  };
}
