import { z } from "zod";
import { httpUrl, text } from "./values.js";

export const alertsSettings = z
  .object({ PLUMBLINE_ALERT_RULES: text, PLUMBLINE_ALERT_WEBHOOK: httpUrl, PLUMBLINE_ALERT_SECRET: text })
  .refine((env) => !env.PLUMBLINE_ALERT_WEBHOOK || env.PLUMBLINE_ALERT_SECRET, {
    path: ["PLUMBLINE_ALERT_SECRET"],
    error: "set it to a random string, which signs what goes to PLUMBLINE_ALERT_WEBHOOK",
  })
  .transform(({ PLUMBLINE_ALERT_RULES: rulesFile, PLUMBLINE_ALERT_WEBHOOK: url, PLUMBLINE_ALERT_SECRET: secret }) => ({
    rulesFile,
    webhook: url && secret ? { url, secret } : undefined,
  }));
