import { resolve } from "node:path";
import { z } from "zod";
import { flag, whole } from "./values.js";

export const storeSettings = z
  .object({
    PLUMBLINE_DATA_DIR: z.string().default(".plumbline"),
    PLUMBLINE_DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "use a postgres:// address")
      .optional(),
    PLUMBLINE_REDACT: flag(true),
    PLUMBLINE_RETENTION_DAYS: whole(0, 0),
  })
  .transform((env) => ({
    dataDir: resolve(env.PLUMBLINE_DATA_DIR),
    databaseUrl: env.PLUMBLINE_DATABASE_URL,
    redact: env.PLUMBLINE_REDACT,
    retentionDays: env.PLUMBLINE_RETENTION_DAYS,
  }));
