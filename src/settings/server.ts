import { z } from "zod";
import { choice, flag, list, text, whole } from "./values.js";

const origin = z.string().refine((value) => value === "*" || (URL.canParse(value) && /^https?:/.test(value)), {
  error: "list origins such as https://example.com, or *",
});

export const serverSettings = z
  .object({
    PLUMBLINE_HOST: z.string().default("127.0.0.1"),
    PLUMBLINE_PORT: whole(3000, 0, 65_535),
    PLUMBLINE_ADMIN_TOKEN: z
      .string()
      .regex(/^[\x21-\x7e]+$/, "use printable ASCII with no spaces")
      .optional(),
    PLUMBLINE_JWT_SECRET: z.string().min(32, "use at least 32 characters").optional(),
    PLUMBLINE_JWT_AUDIENCE: text,
    PLUMBLINE_PUBLIC_COLLECTIONS: list("default"),
    PLUMBLINE_ALLOWED_ORIGINS: list().pipe(z.array(origin)),
    PLUMBLINE_TRUSTED_PROXIES: whole(0, 0, 10),
    PLUMBLINE_RATE_LIMIT: whole(30, 0),
    PLUMBLINE_MAX_CONCURRENT_TURNS: whole(256),
    PLUMBLINE_DAILY_TOKENS: whole(0, 0),
    PLUMBLINE_SHOW_CHECKS: flag(true),
    PLUMBLINE_WORKER: flag(true),
    PLUMBLINE_LOG_LEVEL: choice(["debug", "info", "warn", "error", "silent"]),
  })
  .transform((env) => ({
    host: env.PLUMBLINE_HOST,
    port: env.PLUMBLINE_PORT,
    adminToken: env.PLUMBLINE_ADMIN_TOKEN,
    jwtSecret: env.PLUMBLINE_JWT_SECRET,
    jwtAudience: env.PLUMBLINE_JWT_AUDIENCE,
    publicCollections: env.PLUMBLINE_PUBLIC_COLLECTIONS,
    allowedOrigins: env.PLUMBLINE_ALLOWED_ORIGINS.map((value) => (value === "*" ? value : new URL(value).origin)),
    trustedProxies: env.PLUMBLINE_TRUSTED_PROXIES,
    rateLimit: env.PLUMBLINE_RATE_LIMIT,
    maxConcurrentTurns: env.PLUMBLINE_MAX_CONCURRENT_TURNS,
    dailyTokens: env.PLUMBLINE_DAILY_TOKENS,
    showChecks: env.PLUMBLINE_SHOW_CHECKS,
    worker: env.PLUMBLINE_WORKER,
    logLevel: env.PLUMBLINE_LOG_LEVEL ?? "info",
  }));
