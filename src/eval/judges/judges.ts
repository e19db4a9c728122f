import type { Log } from "../../log.js";
import type { Settings } from "../../settings/index.js";
import { tokenLedger } from "../../store/counters.js";
import type { Database } from "../../store/database.js";
import { verdictCache } from "../../store/verdict-cache.js";
import type { Judge } from "./judge.js";
import { localJudge } from "./local/local-judge.js";

export interface JudgesDeps {
  settings: Settings;
  log: Log;
  database: Database;
}

export interface Judges {
  configured: Judge;
  /** The judge for the next sample. `handover` says why it is not the configured one. */
  onDuty(): Promise<{ judge: Judge; handover?: string }>;
}

const HANDOVER = "The model judge's daily token budget is spent, so the local judge scored this.";

export async function createJudges({ settings, log, database }: JudgesDeps): Promise<Judges> {
  const model = settings.models.judge;
  if (!model) return { configured: localJudge, onDuty: async () => ({ judge: localJudge }) };

  const { timeoutMs, effort, dailyTokens } = settings.evaluation;
  const { createJudgeClient } = await import("./model/client.js");
  const { createModelJudge } = await import("./model/model-judge.js");
  const ledger = tokenLedger(database.db, "judge");
  const configured = createModelJudge(
    createJudgeClient({ model, options: { timeoutMs, effort }, ledger, cache: verdictCache(database.db), log }),
  );
  let spent = false;

  return {
    configured,
    async onDuty(): ReturnType<Judges["onDuty"]> {
      if (dailyTokens === 0) return { judge: configured };
      // While the store is down, the last reading stands.
      const spentNow = await ledger.today().then(
        (tokens) => tokens >= dailyTokens,
        () => spent,
      );
      if (spentNow && !spent) {
        log.warn({ dailyTokens }, "PLUMBLINE_JUDGE_DAILY_TOKENS is spent: the local judge scores until midnight, UTC");
      }
      spent = spentNow;
      return spentNow ? { judge: localJudge, handover: HANDOVER } : { judge: configured };
    },
  };
}
