import { messageOf, ProviderError } from "../../errors.js";
import type { ModelProvider } from "../../settings/models.js";
import { retryAfterMs } from "../retry-after.js";

const MESSAGE_CHARS = 600;

/** Whatever an SDK threw, as an error that says whether to try again, and what the operator should look at. */
export function toProviderError(provider: ModelProvider, error: unknown): ProviderError {
  if (error instanceof ProviderError) return error;
  const { cause } = Object(error) as Error;
  const { status, headers, code } = { ...Object(cause), ...Object(error) } as {
    status?: number;
    headers?: Headers;
    code?: string;
  };
  const transient = status === undefined || status >= 500 || [408, 409, 429].includes(status);
  const message = [describe(error).slice(0, MESSAGE_CHARS), adviceOn(provider, status)].filter(Boolean).join(" ");
  return new ProviderError(provider, message, {
    status,
    retryable: transient && code !== "insufficient_quota",
    retryAfterMs: retryAfterMs(headers),
  });
}

/** "Connection error." says little: the reason is its cause's cause. */
function describe(error: unknown): string {
  let root = error;
  while (root instanceof Error && root.cause) root = root.cause;
  const [own = "", reason = ""] = [error, root].map((each) => messageOf(each).split("\n\nTroubleshooting URL")[0]);
  return own.includes(reason) ? own : `${own} (${reason})`;
}

function adviceOn(provider: ModelProvider, status?: number): string | undefined {
  const prefix = provider.toUpperCase();
  if (status === 401 || status === 403) return `Check ${prefix}_API_KEY.`;
  if (status === 404) return `Check the model's id, and ${prefix}_BASE_URL if it is set.`;
  return undefined;
}
