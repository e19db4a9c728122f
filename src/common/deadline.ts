/** Rejects when the time is up or the signal aborts, even if the work ignores the signal that it is given. */
export async function withDeadline<T>(
  timeoutMs: number,
  signal: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const deadline = new AbortController();
  const ended = new Promise<never>((_, reject) => {
    deadline.signal.addEventListener("abort", () => reject(deadline.signal.reason));
  });
  const abort = (): void => deadline.abort(signal?.reason);
  const timer = setTimeout(() => deadline.abort(new Error(`It did not finish in ${timeoutMs / 1000} s.`)), timeoutMs);
  signal?.addEventListener("abort", abort);
  try {
    return await Promise.race([ended, work(deadline.signal)]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}
