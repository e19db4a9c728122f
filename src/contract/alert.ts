import { z } from "zod";

export const alertRuleSchema = z
  .strictObject({
    signal: z.string().min(1).describe("A score key, satisfaction, errors, latency_ms, judge_failures or queue_lag_s"),
    below: z.number().optional(),
    above: z.number().optional(),
    drop: z.number().positive().max(1).optional().describe("The least fall against the trailing baseline that matters"),
    windowMinutes: z.number().positive().default(1440),
    windowTurns: z.int().min(1).max(500).default(100),
    minCount: z.int().min(1).default(20),
  })
  .refine(
    (rule) => [rule.below, rule.above, rule.drop].filter((limit) => limit !== undefined).length === 1,
    "give one of below, above and drop",
  )
  .refine((rule) => rule.minCount <= rule.windowTurns, "minCount cannot exceed windowTurns");
export type AlertRule = z.infer<typeof alertRuleSchema>;

export const alertSchema = z.object({
  id: z.string(),
  signal: z.string(),
  judge: z.string().optional(),
  message: z.string(),
  value: z.number(),
  limit: z.number().describe("The threshold, or for a drop the baseline"),
  firedAt: z.iso.datetime(),
  resolvedAt: z.iso.datetime().optional(),
});
export type Alert = z.infer<typeof alertSchema>;

export const alertListSchema = z.object({
  alerts: z.array(alertSchema).describe("Those that are firing, then the latest"),
  rules: z.array(alertRuleSchema),
  webhook: z.boolean().describe("Whether alerts are also sent to a webhook"),
});
export type AlertList = z.infer<typeof alertListSchema>;
