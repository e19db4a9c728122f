import { messageOf, ProviderError } from "../errors.js";
import { type Database, type Job, LEASE_MS } from "../store/database.js";
import { type CanRetry, createTurnScorer, type TurnScorerDeps } from "./turn-scorer.js";

export interface EvaluationWorker {
  /** Scores queued turns in the background until `stop`. */
  start(): void;
  /** Says that a job was just queued, which spares it the wait for the next poll. */
  wake(): void;
  /** Ends the work in hand, and gives its jobs back to the queue. */
  stop(): Promise<void>;
  /** Scores one stored turn now. Its queued job then finds nothing to do. */
  score(turnId: string, signal?: AbortSignal): Promise<void>;
  /** Scores all that is due. */
  drain(): Promise<void>;
}

const POLL_MS = 500;
const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 600_000;

function isRateLimit(error: unknown): boolean {
  return error instanceof ProviderError && error.status === 429;
}

function retryDelay(attempt: number, error: unknown): number {
  const backOff = Math.min(FIRST_RETRY_MS * 3 ** (attempt - 1), LONGEST_RETRY_MS) * (1 + Math.random() / 4);
  return Math.max(backOff, (error instanceof ProviderError && error.retryAfterMs) || 0);
}

export function createWorker(deps: TurnScorerDeps & { database: Database }): EvaluationWorker {
  const { log } = deps;
  const { queue } = deps.database;
  const { concurrency, attempts } = deps.settings.evaluation;
  const mostAttempts = 2 * attempts;
  const scorer = createTurnScorer(deps);

  const held = new Map<Job, Promise<void>>();
  const scoring = new Map<string, Promise<void>>();
  let stopping = new AbortController();
  let leasing: Promise<unknown> = Promise.resolve();
  let poller: NodeJS.Timeout | undefined;
  let renewer: NodeJS.Timeout | undefined;
  let pollWaiting = false;
  let queueDown = false;

  /** One at a time for each turn, so that whoever comes second finds it scored. */
  async function scoreTurn(turnId: string, signal: AbortSignal, canRetry?: CanRetry): Promise<void> {
    while (scoring.has(turnId)) await scoring.get(turnId)?.catch(() => {});
    const work = scorer.score(turnId, { signal, canRetry }).finally(() => scoring.delete(turnId));
    scoring.set(turnId, work);
    return work;
  }

  async function handle(job: Job, signal: AbortSignal): Promise<void> {
    const { turnId, attempt } = job;
    // A rate limit says nothing against the job, and lifts in time.
    const canRetry: CanRetry = (error) => attempt < (isRateLimit(error) ? mostAttempts : attempts);
    try {
      // Only a job that keeps killing its worker gets this far.
      if (attempt > mostAttempts)
        await scorer.giveUp(turnId, `No worker finished this turn in ${attempt - 1} attempts.`);
      else await scoreTurn(turnId, signal, canRetry);
    } catch (error) {
      if (signal.aborted) return queue.release(job);
      log.warn({ turnId, attempt, error: messageOf(error) }, "scoring a turn failed");
      if (canRetry(error)) return queue.retry(job, retryDelay(attempt, error));
      await scorer.giveUp(turnId, `Scoring failed ${attempt} times: ${messageOf(error)}`);
    }
    await queue.complete(job);
  }

  function hold(job: Job, signal: AbortSignal): void {
    renewer ??= setInterval(() => queue.renew([...held.keys()]).catch(reportOutage), LEASE_MS / 3);
    const work = handle(job, signal)
      // The job comes back by itself when its lease lapses.
      .catch(reportOutage)
      .finally(() => {
        held.delete(job);
        if (held.size === 0) {
          clearInterval(renewer);
          renewer = undefined;
        }
        poll();
      });
    held.set(job, work);
  }

  /** Leases jobs for the free slots, and says how many. Leases run in turn, so that no slot is filled twice. */
  function fill(signal: AbortSignal): Promise<number> {
    const leased = leasing.then(async () => {
      pollWaiting = false;
      if (signal.aborted || held.size >= concurrency) return 0;
      const jobs = await queue.lease(concurrency - held.size);
      queueDown = false;
      for (const job of jobs) hold(job, signal);
      return jobs.length;
    });
    leasing = leased.catch(() => {});
    return leased;
  }

  function poll(): void {
    if (!poller || pollWaiting) return;
    pollWaiting = true;
    fill(stopping.signal).catch(reportOutage);
  }

  function reportOutage(error: unknown): void {
    if (!queueDown) log.error({ error: messageOf(error) }, "the worker cannot use the store, and will keep trying");
    queueDown = true;
  }

  return {
    start(): void {
      poller ??= setInterval(poll, POLL_MS);
      poll();
    },

    wake: poll,

    async stop(): Promise<void> {
      clearInterval(poller);
      poller = undefined;
      stopping.abort();
      stopping = new AbortController();
      await leasing;
      await Promise.allSettled([...held.values(), ...scoring.values()]);
    },

    score: (turnId, signal) => scoreTurn(turnId, signal ? AbortSignal.any([stopping.signal, signal]) : stopping.signal),

    async drain(): Promise<void> {
      const { signal } = stopping;
      for (let idle = false; !idle; ) {
        // A job that ends during the lease may have put itself back in the queue.
        const busy = held.size > 0;
        idle = (await fill(signal)) === 0 && !busy && held.size === 0;
        if (held.size > 0) await Promise.race(held.values());
      }
    },
  };
}
