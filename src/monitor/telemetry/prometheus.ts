import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { backlogOf } from "../../store/backlog.js";
import type { Db } from "../../store/database.js";
import type { TelemetrySink } from "./telemetry.js";

const SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 20, 40, 80];

export interface PrometheusSink extends TelemetrySink {
  scrape(): Promise<{ contentType: string; text: string }>;
}

/** Counts what this process did. Only the queue's gauges speak for the whole store. */
export function createPrometheusSink(db: Db): PrometheusSink {
  const registry = new Registry();
  const metric = (
    name: string,
    help: string,
    ...labelNames: string[]
  ): { name: string; help: string; labelNames: string[]; registers: Registry[] } => ({
    name: `plumbline_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const turns = new Counter(metric("turns_total", "Turns, by how they ended", "engine", "outcome"));
  const tokens = new Counter(metric("tokens_total", "Model tokens that answering took", "model", "kind"));
  const scores = new Counter(metric("scores_total", "Scores, by status", "metric", "judge", "status"));
  const duration = new Histogram({ ...metric("turn_seconds", "Time that a turn took"), buckets: SECONDS });
  const firstToken = new Histogram({
    ...metric("first_token_seconds", "Time to a turn's first token"),
    buckets: SECONDS,
  });
  const values = new Histogram({
    ...metric("score", "Values of scored metrics", "metric", "judge"),
    buckets: [0.25, 0.5, 0.75, 0.9, 1],
  });
  const depth = new Gauge(metric("queue_depth", "Turns waiting for their scores"));
  const lag = new Gauge(metric("queue_lag_seconds", "How long the oldest of them has waited"));
  let watchingProcess = false;

  return {
    turnRecorded(turn): void {
      turns.inc({ engine: turn.engine, outcome: turn.outcome });
      duration.observe(turn.durationMs / 1000);
      if (turn.firstTokenMs !== undefined) firstToken.observe(turn.firstTokenMs / 1000);
      for (const { model, inputTokens, outputTokens } of turn.modelCalls) {
        tokens.inc({ model, kind: "input" }, inputTokens);
        tokens.inc({ model, kind: "output" }, outputTokens);
      }
    },
    turnScored(_turn, scored): void {
      for (const [name, score] of Object.entries(scored)) {
        scores.inc({ metric: name, judge: score.judge, status: score.status });
        if (score.status === "scored") values.observe({ metric: name, judge: score.judge }, score.value);
      }
    },
    async scrape(): Promise<{ contentType: string; text: string }> {
      // These start samplers that cannot be stopped, so they wait until someone wants them.
      if (!watchingProcess) collectDefaultMetrics({ register: registry });
      watchingProcess = true;
      const backlog = await backlogOf(db);
      depth.set(backlog.depth);
      lag.set(backlog.lagMs / 1000);
      return { contentType: registry.contentType, text: await registry.metrics() };
    },
  };
}
