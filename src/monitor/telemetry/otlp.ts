import { createHash } from "node:crypto";
import {
  type Context,
  ROOT_CONTEXT,
  type SpanContext,
  SpanKind,
  SpanStatusCode,
  TraceFlags,
  trace,
} from "@opentelemetry/api";
import { OTLPLogExporter } from "@opentelemetry/exporter-logs-otlp-http";
import { OTLPTraceExporter } from "@opentelemetry/exporter-trace-otlp-http";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { BatchLogRecordProcessor, LoggerProvider } from "@opentelemetry/sdk-logs";
import { BasicTracerProvider, BatchSpanProcessor, RandomIdGenerator } from "@opentelemetry/sdk-trace-base";
import type { TurnRecord } from "../../contract/turn.js";
import { VERSION } from "../../package-files.js";
import type { OtlpSettings } from "../../settings/telemetry.js";
import {
  agentSpan,
  chatSpan,
  EVALUATION_EVENT,
  evaluationAttributes,
  type SpanDescription,
  stepSpan,
  toolSpan,
} from "./gen-ai.js";
import type { TelemetrySink } from "./telemetry.js";

/** Derived from the turn's id, so that a worker in another process can attach scores to the same span. */
function rootOf(turnId: string): SpanContext {
  const digest = createHash("sha256").update(turnId).digest("hex");
  return { traceId: digest.slice(0, 32), spanId: digest.slice(32, 48), traceFlags: TraceFlags.SAMPLED };
}

/** Replays each finished turn's trace as spans, which costs the reply nothing. No global provider is touched. */
export function createOtlpSink({ endpoint, headers, serviceName }: OtlpSettings): TelemetrySink {
  const resource = resourceFromAttributes({ "service.name": serviceName, "service.version": VERSION });
  const random = new RandomIdGenerator();
  let nextRoot: SpanContext | undefined;
  const spans = new BasicTracerProvider({
    resource,
    idGenerator: {
      generateTraceId: () => nextRoot?.traceId ?? random.generateTraceId(),
      generateSpanId: () => nextRoot?.spanId ?? random.generateSpanId(),
    },
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url: `${endpoint}/v1/traces`, headers }))],
  });
  const events = new LoggerProvider({
    resource,
    processors: [new BatchLogRecordProcessor(new OTLPLogExporter({ url: `${endpoint}/v1/logs`, headers }))],
  });

  function replay(turn: TurnRecord): void {
    function emit(
      { name, attributes, remote, errorType }: SpanDescription,
      time: { startMs: number; durationMs: number },
      parent: Context,
    ): Context {
      const startTime = Date.parse(turn.createdAt) + time.startMs;
      const span = spans
        .getTracer("plumbline")
        .startSpan(name, { attributes, startTime, kind: remote ? SpanKind.CLIENT : SpanKind.INTERNAL }, parent);
      if (errorType) span.setAttribute("error.type", errorType).setStatus({ code: SpanStatusCode.ERROR });
      span.end(startTime + time.durationMs);
      return trace.setSpan(parent, span);
    }

    nextRoot = rootOf(turn.turnId);
    const root = emit(agentSpan(turn), { startMs: 0, durationMs: turn.durationMs }, ROOT_CONTEXT);
    nextRoot = undefined;
    const steps = turn.steps.map((step) => ({ ...step, context: emit(stepSpan(step.name), step, root) }));
    const during = (at: number): Context => steps.findLast(({ startMs }) => startMs <= at)?.context ?? root;
    for (const call of turn.modelCalls) emit(chatSpan(call, turn), call, during(call.startMs));
    for (const call of turn.toolCalls) emit(toolSpan(call), call, during(call.startMs));
  }

  return {
    turnRecorded: replay,
    turnScored({ turnId }, scores): void {
      const context = trace.setSpanContext(ROOT_CONTEXT, rootOf(turnId));
      for (const [metric, score] of Object.entries(scores)) {
        events
          .getLogger("plumbline")
          .emit({ eventName: EVALUATION_EVENT, context, attributes: evaluationAttributes(turnId, metric, score) });
      }
    },
    close: async () => void (await Promise.allSettled([spans.shutdown(), events.shutdown()])),
  };
}
