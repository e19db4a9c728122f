import querystring from "node:querystring";
import { z } from "zod";
import { httpUrl, list } from "./values.js";

export interface OtlpSettings {
  endpoint: string;
  headers: Record<string, string>;
  serviceName: string;
}

const header = z
  .string()
  .regex(/^[\w-]+=/, "use name=value pairs, separated by commas")
  .transform(
    (pair) => [pair.slice(0, pair.indexOf("=")), querystring.unescape(pair.slice(pair.indexOf("=") + 1))] as const,
  );

export const telemetrySettings = z
  .object({
    OTEL_EXPORTER_OTLP_ENDPOINT: httpUrl,
    OTEL_EXPORTER_OTLP_HEADERS: list().pipe(z.array(header)),
    OTEL_SERVICE_NAME: z.string().default("plumbline"),
  })
  .transform((env): { otlp?: OtlpSettings } => {
    const endpoint = env.OTEL_EXPORTER_OTLP_ENDPOINT?.replace(/\/$/, "");
    const headers = Object.fromEntries(env.OTEL_EXPORTER_OTLP_HEADERS);
    return { otlp: endpoint ? { endpoint, headers, serviceName: env.OTEL_SERVICE_NAME } : undefined };
  });
