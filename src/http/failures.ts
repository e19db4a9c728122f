import type { ErrorRequestHandler, Response } from "express";
import { z } from "zod";
import { messageOf, PlumblineError, RefusedError } from "../errors.js";

export const errorSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });
type ErrorBody = z.infer<typeof errorSchema>;

const STATUS: Record<string, number> = {
  invalid_request: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  too_large: 413,
  rate_limited: 429,
  daily_limit: 429,
  provider_failed: 502,
  overloaded: 503,
  store_unavailable: 503,
};

const FOR_VISITORS: Record<string, string> = {
  provider_failed: "The assistant's model could not be reached. Please try again shortly.",
  store_unavailable: "The assistant cannot reach its storage just now. Please try again shortly.",
};

/** Errors that Express and its body parsers raise. */
const httpError = z.object({
  status: z.number().min(400).max(499),
  message: z.string(),
  type: z.string().optional(),
  limit: z.number().optional(),
});

/** SQLite's and PostgreSQL's ways of saying that the store is full, locked or out of reach. */
const STORE_CODES = /^(SQLITE_(FULL|IOERR|BUSY|CANTOPEN|READONLY)|ENOSPC|ECONNRE|EPIPE|08|53|55000|57P)/;
const STORE_MESSAGES = /Connection terminated|not queryable|timeout exceeded when trying to connect/;

function classify(error: unknown): PlumblineError {
  if (error instanceof PlumblineError) return error;
  const http = httpError.safeParse(error).data;
  if (http?.status === 413)
    return new RefusedError("too_large", `The request is too large: the limit is ${http.limit} bytes.`);
  if (http)
    return new PlumblineError(
      "invalid_request",
      http.type === "entity.parse.failed" ? `The body is not valid JSON: ${http.message}` : http.message,
    );
  const code = z.object({ code: z.string() }).safeParse(error).data?.code ?? "";
  if (STORE_CODES.test(code) || STORE_MESSAGES.test(messageOf(error))) {
    return new PlumblineError("store_unavailable", `The store failed: ${messageOf(error)}`);
  }
  return new PlumblineError("internal", messageOf(error));
}

/** Logs a failure of ours, and words it for the caller: only the operator reads what a provider or the store said. */
export function describeFailure(error: unknown, { locals }: Response): { status: number; body: ErrorBody } {
  const failure = classify(error);
  const status = STATUS[failure.code] ?? 500;
  const ours = status >= 500 && !(failure instanceof RefusedError);
  if (ours) locals.log.error({ err: error }, "A request failed");
  const hidden = FOR_VISITORS[failure.code] ?? "Something went wrong on our side. Please try again.";
  return {
    status,
    body: { error: { code: failure.code, message: ours && !locals.caller?.admin ? hidden : failure.message } },
  };
}

export const sendFailure: ErrorRequestHandler = (error, _request, response, _next) => {
  // The client has gone, and the error is the cancellation that followed.
  if (response.destroyed) return;
  const { status, body } = describeFailure(error, response);
  if (response.headersSent) return void response.end();
  if (status === 401) response.set("www-authenticate", "Bearer");
  if (error instanceof RefusedError && error.retryAfterSeconds)
    response.set("retry-after", String(error.retryAfterSeconds));
  response.status(status).json(body);
};
