import { z } from "zod";
import { parse } from "../../common/parse.js";
import { type AlertRule, alertRuleSchema } from "../../contract/alert.js";
import { messageOf, UsageError } from "../../errors.js";
import { readYamlFile } from "../../settings/yaml-file.js";
import { OPERATIONAL_SIGNALS } from "./signals.js";

const DEFAULT_RULES: z.input<typeof alertRuleSchema>[] = [
  { signal: "faithfulness", drop: 0.08 },
  { signal: "faithfulness", below: 0.6 },
  { signal: "goal_accuracy", drop: 0.15 },
  { signal: "satisfaction", below: 0.5 },
  { signal: "errors", above: 0.1, windowMinutes: 30, minCount: 10 },
  { signal: "latency_ms", above: 45_000, windowMinutes: 30 },
  { signal: "judge_failures", above: 0.2, windowMinutes: 60, minCount: 10 },
  { signal: "queue_lag_s", above: 300 },
];

/** The rules in the operator's file, which replace the defaults. */
export async function loadRules(file: string | undefined, metrics: string[]): Promise<AlertRule[]> {
  if (!file) return z.array(alertRuleSchema).parse(DEFAULT_RULES);
  const shares = [...metrics, "satisfaction"];
  const signals = [...metrics, ...OPERATIONAL_SIGNALS];
  const rule = alertRuleSchema
    .refine(({ signal }) => signals.includes(signal), `signal must be one of ${signals.join(", ")}`)
    .refine(
      ({ signal, drop }) => drop === undefined || shares.includes(signal),
      "drop applies to scores and satisfaction",
    );
  try {
    return parse(z.array(rule), await readYamlFile(file));
  } catch (error) {
    throw new UsageError(`PLUMBLINE_ALERT_RULES: cannot use ${file}: ${messageOf(error)}`);
  }
}
