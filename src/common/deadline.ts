/** Rejects when the signal aborts, even if the work cannot be called back. */
export function untilAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort, { once: true });
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

/** Rejects when the time is up or the signal aborts, even if the work ignores the signal that it is given. */
export async function withDeadline<T>(
  timeoutMs: number,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const deadline = new AbortController();
  // Not `AbortSignal.any`, which on Node 20 leaves a trace of every use in a signal that lives on.
  const abort = (): void => deadline.abort(signal?.reason);
  const timer = setTimeout(() => deadline.abort(new Error(`It did not finish in ${timeoutMs / 1000} s.`)), timeoutMs);
  signal?.addEventListener("abort", abort);
  try {
    return await untilAborted(work(deadline.signal), deadline.signal);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
