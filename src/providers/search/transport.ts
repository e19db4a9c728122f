import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, ProviderError } from "../../errors.js";
import { singleSpaced } from "../../text/spacing.js";
import { retryAfterMs } from "../retry-after.js";

/** Runs one piece of work against a provider, giving it the `fetch` to use. It fails with a ProviderError. */
export type Transport = <T>(work: (send: typeof fetch) => Promise<T>, signal?: AbortSignal) => Promise<T>;

interface Patience {
  /** How long to wait before another try; undefined gives up. */
  delayMs(failure: ProviderError, attempt: number): number | undefined;
  /** Limits one try. */
  timeout(): AbortSignal;
}

const SYNC_TIMEOUT_MS = 120_000;
const LONGEST_WAIT_MS = 60_000;
const QUICK_RETRY_MS = 150;
const REST_MS = 15_000;

/** For syncs, where finishing matters more than speed. It outwaits a limit on requests a minute. */
export function patientTransport(provider: string): Transport {
  const patience: Patience = {
    timeout: () => AbortSignal.timeout(SYNC_TIMEOUT_MS),
    delayMs: ({ status, retryAfterMs }, attempt) =>
      attempt < (status === 429 ? 9 : 4)
        ? Math.min(retryAfterMs ?? 250 * 2 ** attempt * (0.75 + Math.random() / 2), LONGEST_WAIT_MS)
        : undefined,
  };
  return (work, signal) => run(provider, patience, work, signal);
}

/**
 * For questions, where keywords alone beat a long wait: one quick retry, all within `timeoutMs`.
 * A provider that fails is then left to rest, so that a turn's later searches do not each wait for it again.
 */
export function hastyTransport(provider: string, timeoutMs: number): Transport {
  let resting: { until: number; failure: ProviderError } | undefined;
  return async (work, signal) => {
    if (resting && Date.now() < resting.until) throw resting.failure;
    const deadline = AbortSignal.timeout(timeoutMs);
    const patience: Patience = {
      timeout: () => deadline,
      delayMs: ({ retryAfterMs = QUICK_RETRY_MS }, attempt) =>
        attempt === 1 && !deadline.aborted && retryAfterMs <= timeoutMs / 4 ? retryAfterMs : undefined,
    };
    try {
      return await run(provider, patience, work, signal);
    } catch (failure) {
      // A refusal of one visitor's request says nothing of the next one's.
      if (failure instanceof ProviderError && failure.retryable) resting = { until: Date.now() + REST_MS, failure };
      throw failure;
    }
  };
}

/**
 * Retries live in the `fetch`, below the SDKs, which differ in what they retry (Pinecone's skips 429) and drop the
 * status and Retry-After from their errors.
 */
async function run<T>(
  provider: string,
  patience: Patience,
  work: (send: typeof fetch) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  let failure: ProviderError | undefined;
  const send: typeof fetch = async (url, init) => {
    for (let attempt = 1; !signal?.aborted; attempt++) {
      const result = await sendOnce(provider, url, { ...init, signal }, patience.timeout());
      failure = result instanceof ProviderError ? result : undefined;
      if (result instanceof Response) return result;
      const delay = result.retryable ? patience.delayMs(result, attempt) : undefined;
      if (delay === undefined) break;
      await sleep(delay, undefined, { signal }).catch(() => {});
    }
    // Not thrown: Cohere's SDK would leave its five-minute timer running, and the process with it.
    return Response.json({}, { status: 400 });
  };

  try {
    return await work(send);
  } catch (cause) {
    signal?.throwIfAborted();
    throw (
      failure ?? new ProviderError(provider, `sent a reply that cannot be read: ${brief(messageOf(cause))}`, { cause })
    );
  }
}

async function sendOnce(
  provider: string,
  url: string | URL | Request,
  init: RequestInit,
  timeout: AbortSignal,
): Promise<Response | ProviderError> {
  try {
    const response = await fetch(url, { ...init, signal: AbortSignal.any([timeout, init.signal ?? timeout]) });
    const { status, headers } = response;
    // Read here, so that a body that stalls or breaks off counts as a failed try.
    const body = await response.text();
    if (response.ok) return new Response(body || null, { status, headers: { "content-type": "application/json" } });
    const advice = status === 401 ? " Check the API key." : "";
    return new ProviderError(provider, `answered ${status}: ${brief(body)}${advice}`, {
      status,
      retryable: status === 408 || status === 429 || status >= 500,
      retryAfterMs: retryAfterMs(headers),
    });
  } catch (cause) {
    const reason = messageOf(cause instanceof Error ? (cause.cause ?? cause) : cause);
    const message = timeout.aborted ? "did not answer in time" : `cannot be reached: ${reason}`;
    return new ProviderError(provider, message, { cause, retryable: true });
  }
}

function brief(text: string): string {
  return singleSpaced(text.slice(0, 300));
}
