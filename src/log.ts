import { randomUUID } from "node:crypto";
import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";
import { mapStrings } from "./text/map-strings.js";
import { createRedactor } from "./text/redact.js";

export type Log = Logger;

/** JSON lines on standard error, redacted as they are written so that no caller can forget to. */
export function createLog(level: string, stream: DestinationStream = destination({ dest: 2, sync: true })): Log {
  const redact = createRedactor(randomUUID());
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      hooks: { streamWrite: (line) => `${JSON.stringify(mapStrings(JSON.parse(line), redact))}\n` },
    },
    stream,
  );
}
