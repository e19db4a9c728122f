import type { z } from "zod";
import { UsageError } from "../errors.js";
import { agentSettings } from "./agent.js";
import { alertsSettings } from "./alerts.js";
import { dashboardSettings } from "./dashboard.js";
import { evaluationSettings } from "./evaluation.js";
import { ingestSettings } from "./ingest.js";
import { modelSettings } from "./models.js";
import { semanticSettings } from "./semantic.js";
import { serverSettings } from "./server.js";
import { storeSettings } from "./store.js";
import { telemetrySettings } from "./telemetry.js";

const sections = {
  agent: agentSettings,
  alerts: alertsSettings,
  dashboard: dashboardSettings,
  evaluation: evaluationSettings,
  ingest: ingestSettings,
  models: modelSettings,
  semantic: semanticSettings,
  server: serverSettings,
  store: storeSettings,
  telemetry: telemetrySettings,
};

export type Settings = { [Name in keyof typeof sections]: z.output<(typeof sections)[Name]> };
export type Environment = Record<string, string | undefined>;

/** Reports every wrong variable at once, by name. Values stay out of the message, since some are secrets. */
export function readSettings(environment: Environment): Settings {
  // An empty variable, as a copied .env.example leaves it, counts as unset.
  const given = Object.fromEntries(
    Object.entries(environment).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])),
  );
  const results = Object.entries(sections).map(([name, schema]) => [name, schema.safeParse(given)] as const);
  const issues = results.flatMap(([, result]) => result.error?.issues ?? []);
  const problems = new Set(issues.map((issue) => `  ${String(issue.path[0])}: ${issue.message}`));
  if (problems.size > 0) throw new UsageError(`These settings are wrong:\n${[...problems].join("\n")}`);
  return Object.fromEntries(results.map(([name, result]) => [name, result.data])) as Settings;
}
