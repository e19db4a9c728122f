import { createHash } from "node:crypto";
import { withDeadline } from "../common/deadline.js";
import type { Diagnosis, Scores } from "../contract/score.js";
import type { Evaluation, Turn } from "../contract/turn.js";
import { messageOf, ProviderError } from "../errors.js";
import type { Log } from "../log.js";
import type { Settings } from "../settings/index.js";
import type { TurnStore } from "../store/turn-store.js";
import { diagnose } from "./diagnosis/diagnose.js";
import type { LostEvidenceDeps } from "./diagnosis/lost-evidence.js";
import { LOCAL } from "./judges/judge.js";
import { type Evaluator, sampleOf } from "./sample.js";

export interface TurnScorerDeps extends LostEvidenceDeps {
  settings: Settings;
  log: Log;
  turns: TurnStore;
  evaluator: Evaluator;
  /** A diagnosis quotes the documents themselves, not the redacted copies in the turn. */
  redacted?: <T>(value: T) => T;
  /** Hears of each evaluation once it is stored. */
  onScored?: (turn: Turn, evaluation: Evaluation) => void;
}

export type CanRetry = (error: unknown) => boolean;

interface TurnScorer {
  /**
   * Evaluates a stored turn, unless it is gone or scored already. A provider's passing failure that
   * `canRetry` accepts is thrown, and nothing is stored.
   */
  score(turnId: string, options: { signal: AbortSignal; canRetry?: CanRetry }): Promise<void>;
  /** Stores every live metric as failed. */
  giveUp(turnId: string, reason: string): Promise<void>;
}

/** A number in [0, 1) that is the same for a turn in every process and on every attempt. */
function lotOf(turnId: string): number {
  return createHash("sha256").update(turnId).digest().readUInt32BE() / 2 ** 32;
}

export function createTurnScorer(deps: TurnScorerDeps): TurnScorer {
  const { settings, log, turns, evaluator, onScored } = deps;
  const sampled = (turnId: string): boolean => lotOf(turnId) < settings.evaluation.sample;

  async function save(turnId: string, evaluation: Evaluation, turn?: Turn): Promise<void> {
    if (!(await turns.saveEvaluation(turnId, evaluation)) || !turn) return;
    try {
      onScored?.(turn, evaluation);
    } catch (error) {
      log.warn({ turnId, error: messageOf(error) }, "reporting an evaluation failed");
    }
  }

  /** The scores are worth keeping even where the search for a cause fails. */
  async function causeOf(turn: Turn, scores: Scores, signal: AbortSignal): Promise<Diagnosis | undefined> {
    try {
      const { timeoutMs } = settings.evaluation;
      const diagnosis = await withDeadline(timeoutMs, signal, (deadline) => diagnose(deps, turn, scores, deadline));
      return deps.redacted?.(diagnosis) ?? diagnosis;
    } catch (error) {
      signal.throwIfAborted();
      log.warn({ turnId: turn.turnId, error: messageOf(error) }, "diagnosing a turn failed");
      return undefined;
    }
  }

  return {
    async score(turnId, { signal, canRetry }): Promise<void> {
      const turn = await turns.get(turnId);
      if (turn?.evaluation.status !== "pending") return;
      // A turn that has scores is here because someone asked for a second opinion.
      const again = Object.keys(turn.evaluation.scores).length > 0;
      const errors: unknown[] = [];
      const scores = await evaluator.evaluate(sampleOf(turn), {
        local: !again && !sampled(turnId),
        fresh: again,
        signal,
        onError: (error) => errors.push(error),
      });
      const passing = errors.find((error) => error instanceof ProviderError && error.retryable && canRetry?.(error));
      if (passing) throw passing;
      if (errors.length > 0) log.warn({ turnId, error: messageOf(errors[0]) }, "a score was stored as failed");
      await save(turnId, { scores, diagnosis: await causeOf(turn, scores, signal) }, turn);
    },

    async giveUp(turnId, reason): Promise<void> {
      // The turn's record may be the very thing that cannot be read.
      const turn = await turns.get(turnId).catch(() => undefined);
      if (turn?.evaluation.status === "done") return;
      const judge = sampled(turnId) ? evaluator.judge : LOCAL;
      const scores: Scores = Object.fromEntries(
        evaluator.live.map((metric) => [metric, { status: "failed", judge, reason }]),
      );
      await save(turnId, { scores }, turn);
    },
  };
}
