import { setTimeout as sleep } from "node:timers/promises";
import { ProviderError } from "../../errors.js";
import type { ModelProvider } from "../../settings/models.js";
import { toProviderError } from "./failure.js";
import type { ModelOptions } from "./types.js";

const FIRST_BACKOFF_MS = 500;
/** Someone is waiting for the reply, and would sooner be told than wait longer than this. */
const LONGEST_WAIT_MS = 20_000;

/**
 * The tries at one model call, each with its timeout. They are ours because LangChain's back-off cannot be aborted,
 * and an SDK's timeout stops watching a stream once its headers have come.
 */
export class Attempts {
  #retried = 0;
  #adapted = false;
  #current = new AbortController();
  #timer?: NodeJS.Timeout;
  readonly #cancel = (): void => this.#current.abort();

  constructor(
    private readonly provider: ModelProvider,
    private readonly options: ModelOptions,
    private readonly signal?: AbortSignal,
  ) {}

  start(): AbortSignal {
    this.signal?.throwIfAborted();
    const { timeoutMs = 120_000 } = this.options;
    this.#current = new AbortController();
    this.#timer = setTimeout(() => {
      this.#current.abort(new ProviderError(this.provider, `no reply in ${timeoutMs / 1000} s`, { retryable: true }));
    }, timeoutMs);
    this.signal?.addEventListener("abort", this.#cancel);
    return this.#current.signal;
  }

  /** Restarts the timeout. */
  heard(): void {
    this.#timer?.refresh();
  }

  /** A try that did not read its reply to the end, as when a stream's reader left early, has its connection closed. */
  end(finished: boolean): void {
    clearTimeout(this.#timer);
    this.signal?.removeEventListener("abort", this.#cancel);
    if (!finished) this.#cancel();
  }

  /** Throws the caller's own reason where they aborted. */
  failure(error: unknown): ProviderError {
    this.signal?.throwIfAborted();
    return toProviderError(this.provider, this.#current.signal.reason ?? error);
  }

  /** Waits until the next try is due, or throws if there is to be none. A request that `adapt` mends gets one more. */
  async recover(error: unknown, adapt?: (refusal: string) => boolean | undefined): Promise<void> {
    const failure = this.failure(error);
    if (!this.#adapted && failure.status && adapt?.(failure.message)) {
      this.#adapted = true;
      return;
    }
    const backoff = Math.min(FIRST_BACKOFF_MS * 2 ** this.#retried, LONGEST_WAIT_MS) * (1 - Math.random() / 4);
    const wait = failure.retryAfterMs ?? backoff;
    if (!failure.retryable || this.#retried++ >= (this.options.retries ?? 2) || wait > LONGEST_WAIT_MS) throw failure;
    await sleep(wait, undefined, { signal: this.signal }).catch(() => this.signal?.throwIfAborted());
  }
}
