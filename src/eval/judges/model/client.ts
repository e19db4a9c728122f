import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { lazy } from "../../../common/lazy.js";
import { messageOf, ProviderError } from "../../../errors.js";
import type { Log } from "../../../log.js";
import { loadChatModel, type ModelOptions, type Usage } from "../../../providers/chat-model.js";
import { askStructured, MalformedReplyError } from "../../../providers/structured.js";
import type { ModelSettings } from "../../../settings/models.js";
import type { TokenLedger } from "../../../store/counters.js";
import type { VerdictCache } from "../../../store/verdict-cache.js";
import type { Prompt } from "./prompts/prompt.js";

interface AskOptions {
  /** Tells apart the votes on one prompt, which would otherwise all be the first one's cached verdict. */
  ballot?: number;
  fresh?: boolean;
  signal?: AbortSignal;
}

/** Gets valid replies out of the judge's model, as cheaply and as politely as it can. */
export interface JudgeClient {
  name: string;
  ask<Reply>(prompt: Prompt<Reply>, options: AskOptions): Promise<Reply>;
}

interface JudgeClientDeps {
  model: ModelSettings;
  options: ModelOptions;
  cache: VerdictCache;
  ledger: TokenLedger;
  log: Log;
}

const ATTEMPTS = 3;
const FIRST_RETRY_MS = 500;
/** A longer retry-after fails the request at once, and the worker puts the job back in the queue for that long. */
const LONGEST_WAIT_MS = 60_000;

export function createJudgeClient({ model, options, cache, ledger, log }: JudgeClientDeps): JudgeClient {
  const name = `${model.provider}:${model.model}`;
  const chatModel = lazy(() => loadChatModel(model, { ...options, retries: 0 }));
  /** A verdict that has been paid for is worth more than its bookkeeping. */
  const shrug = (error: unknown): void => log.warn({ error: messageOf(error) }, "the judge could not use the store");

  // One request's retry-after holds back all the others.
  let resumeAt = 0;

  async function awaitResumption(signal?: AbortSignal): Promise<void> {
    for (let wait = resumeAt - Date.now(); wait > 0; wait = resumeAt - Date.now()) {
      if (wait > LONGEST_WAIT_MS) {
        const message = `asked for no more requests in the next ${Math.ceil(wait / 1000)} s`;
        throw new ProviderError(model.provider, message, { status: 429, retryable: true, retryAfterMs: wait });
      }
      await setTimeout(wait, undefined, { signal });
    }
  }

  async function request<Reply>({ schema, ...prompt }: Prompt<Reply>, signal?: AbortSignal): Promise<Reply> {
    const loaded = await chatModel();
    const spend = (usage: Usage): Promise<void> => ledger.add(usage.inputTokens + usage.outputTokens).catch(shrug);
    try {
      const { value, usage } = await askStructured(loaded, schema, prompt, { signal });
      await spend(usage);
      return value;
    } catch (error) {
      if (!(error instanceof MalformedReplyError)) throw error;
      await spend(error.usage);
      // The model has been shown its mistake and has made it again. Waiting will not mend that.
      throw new Error(error.message, { cause: error });
    }
  }

  async function persist<Reply>(prompt: Prompt<Reply>, signal?: AbortSignal): Promise<Reply> {
    for (let attempt = 1; ; attempt++) {
      await awaitResumption(signal);
      try {
        return await request(prompt, signal);
      } catch (error) {
        if (!(error instanceof ProviderError && error.retryable)) throw error;
        resumeAt = Math.max(resumeAt, Date.now() + (error.retryAfterMs ?? 0));
        if (attempt === ATTEMPTS) throw error;
        const backOff = FIRST_RETRY_MS * 2 ** (attempt - 1) * (1 + Math.random() / 4);
        if (error.retryAfterMs === undefined) await setTimeout(backOff, undefined, { signal });
      }
    }
  }

  return {
    name,
    async ask<Reply>(prompt: Prompt<Reply>, { ballot = 0, fresh, signal }: AskOptions): Promise<Reply> {
      const hash = createHash("sha256")
        .update(JSON.stringify([name, prompt.name, prompt.version, prompt.system, prompt.user, ballot]))
        .digest("base64url");
      const cached = prompt.schema.safeParse(fresh ? undefined : await cache.get(hash).catch(shrug));
      if (cached.success) return cached.data;
      const reply = await persist(prompt, signal);
      await cache.set(hash, reply).catch(shrug);
      return reply;
    },
  };
}
