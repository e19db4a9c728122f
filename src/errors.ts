/** Who is at fault decides the HTTP status, the exit code, and whether a visitor may read the message. */
export class PlumblineError extends Error {
  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** A wrong argument, request, file or setting. The message names the cause and the fix. */
export class UsageError extends PlumblineError {
  constructor(message: string, options?: ErrorOptions) {
    super("invalid_request", message, options);
  }
}

export class NotFoundError extends PlumblineError {
  constructor(message: string) {
    super("not_found", message);
  }
}

/** A guard said no. Anyone may read the message. */
export class RefusedError extends PlumblineError {
  constructor(
    code: "unauthorized" | "forbidden" | "too_large" | "rate_limited" | "daily_limit" | "overloaded",
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(code, message);
  }
}

export interface ProviderFailure extends ErrorOptions {
  status?: number;
  retryable?: boolean;
  retryAfterMs?: number;
}

/** A model, embedder, reranker or vector service failed. Only the operator may read the message. */
export class ProviderError extends PlumblineError {
  readonly status?: number;
  readonly retryable: boolean;
  readonly retryAfterMs?: number;

  constructor(
    readonly provider: string,
    message: string,
    failure: ProviderFailure = {},
  ) {
    super("provider_failed", `${provider}: ${message}`, failure);
    this.status = failure.status;
    this.retryable = failure.retryable ?? false;
    this.retryAfterMs = failure.retryAfterMs;
  }
}

export function messageOf(error: unknown): string {
  // A failed connection to a host with several addresses has no message of its own.
  if (error instanceof AggregateError && !error.message) return error.errors.map(messageOf).join("; ");
  return error instanceof Error ? error.message : String(error);
}
