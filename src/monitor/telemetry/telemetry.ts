import type { Scores } from "../../contract/score.js";
import type { TurnRecord } from "../../contract/turn.js";
import type { Settings } from "../../settings/index.js";
import type { Database } from "../../store/database.js";
import { createPrometheusSink, type PrometheusSink } from "./prometheus.js";

export interface TelemetrySink {
  turnRecorded(turn: TurnRecord): void;
  turnScored(turn: Pick<TurnRecord, "turnId">, scores: Scores): void;
  close?(): Promise<void>;
}

export type Telemetry = Required<PrometheusSink>;

/** Prometheus always, and OpenTelemetry where an endpoint is set. */
export async function createTelemetry({
  settings,
  database,
}: {
  settings: Settings;
  database: Database;
}): Promise<Telemetry> {
  const prometheus = createPrometheusSink(database.db);
  const otlp = settings.telemetry.otlp && (await import("./otlp.js")).createOtlpSink(settings.telemetry.otlp);
  return {
    turnRecorded(turn): void {
      prometheus.turnRecorded(turn);
      otlp?.turnRecorded(turn);
    },
    turnScored(turn, scores): void {
      prometheus.turnScored(turn, scores);
      otlp?.turnScored(turn, scores);
    },
    scrape: prometheus.scrape,
    close: async () => otlp?.close?.(),
  };
}
