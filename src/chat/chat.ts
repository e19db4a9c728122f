import { randomUUID } from "node:crypto";
import { parse } from "../common/parse.js";
import { type ChatEvent, type ChatRequest, chatRequestSchema, type Reply } from "../contract/chat.js";
import { tokensOf } from "../contract/tokens.js";
import type { TurnRecord } from "../contract/turn.js";
import { messageOf, PlumblineError, RefusedError } from "../errors.js";
import type { Agent, AgentAnswer } from "../graph/types.js";
import type { Log } from "../log.js";
import type { Settings } from "../settings/index.js";
import { tokenLedger } from "../store/counters.js";
import type { Database } from "../store/database.js";
import { mapStrings } from "../text/map-strings.js";
import { storable } from "../text/storable.js";
import { type Caller, scopeOf } from "./caller.js";
import { historyOf } from "./history.js";
import type { Journal } from "./journal.js";

export interface AskOptions {
  caller: Caller;
  signal?: AbortSignal;
  /** Called once every guard has let the turn in, before any event. */
  onStart?: () => void;
  onEvent?: (event: ChatEvent) => void;
}

/** The turn as it was answered: what is stored of it may be redacted. */
export type AnsweredTurn = TurnRecord & AgentAnswer;

export interface Chat {
  /** Resolves once the turn and its evaluation job are stored. Failed and cancelled turns are stored too, and reject. */
  ask(request: ChatRequest, options: AskOptions): Promise<AnsweredTurn>;
  /** Resolves once the turns under way have ended. */
  settled(): Promise<void>;
}

interface Dependencies {
  settings: Settings;
  log: Log;
  database: Database;
  journal: Journal;
  agent(): Promise<Agent>;
}

export function createChat({ settings, log, database, journal, agent: loadAgent }: Dependencies): Chat {
  const { dailyTokens, maxConcurrentTurns, publicCollections } = settings.server;
  const ledger = tokenLedger(database.db, "chat");
  const running = new Set<Promise<unknown>>();

  async function takeTurn(
    request: ChatRequest,
    { caller, signal, onStart, onEvent }: AskOptions,
  ): Promise<AnsweredTurn> {
    const scope = scopeOf(caller, publicCollections, request.collection);
    if (dailyTokens > 0 && settings.models.engine && (await ledger.today()) >= dailyTokens) {
      throw new RefusedError(
        "daily_limit",
        "The assistant has reached its limit for today. Please come back tomorrow.",
        secondsToMidnight(),
      );
    }
    const history = await historyOf(database.db, request, caller.owner, scope);
    const [agent, { TurnCapture }] = await Promise.all([loadAgent(), import("../eval/capture/turn-capture.js")]);
    onStart?.();

    const capture = new TurnCapture();
    const opening = {
      turnId: randomUUID(),
      conversationId: request.conversationId ?? randomUUID(),
      createdAt: new Date().toISOString(),
      question: request.message,
      collection: scope.collection,
      groups: scope.groups === "all" ? scope.groups : [...scope.groups],
      filter: request.filter,
      retryOf: request.retryOf,
      engine: agent.engine,
      model: agent.model,
      promptVersions: agent.promptVersions,
    };
    const close = async <Ending extends Pick<TurnRecord, keyof AgentAnswer | "error">>(
      ending: Ending,
    ): Promise<TurnRecord & Ending> => {
      const turn = { ...opening, ...capture.trace(), ...ending };
      const { input, output } = tokensOf(turn);
      // Or a visitor who hangs up on every answer would spend without being counted.
      const unreported = turn.outcome === "cancelled" ? capture.unreportedTokens(turn.answer) : 0;
      await ledger.add(input + output + unreported);
      await journal.record(turn, caller.owner);
      return turn;
    };

    let shown = "";
    const relay = (event: ChatEvent): void => {
      if (event.event === "token") shown += event.data.text;
      onEvent?.(event);
    };
    const answer = await agent
      .run({
        message: request.message,
        history,
        scope,
        filter: request.filter,
        signal,
        callbacks: [capture],
        onEvent: relay,
      })
      .catch(async (error: unknown) => {
        const failure = { code: error instanceof PlumblineError ? error.code : "internal", message: messageOf(error) };
        const ending = signal?.aborted
          ? ({ outcome: "cancelled" } as const)
          : ({ outcome: "failed", error: failure } as const);
        await close({ ...ending, answer: shown, citations: [] }).catch((err: unknown) =>
          log.error({ err }, "A turn that ended early could not be stored"),
        );
        throw error;
      });
    return close(answer);
  }

  return {
    async ask(request, options): Promise<AnsweredTurn> {
      if (running.size >= maxConcurrentTurns)
        throw new RefusedError("overloaded", "The assistant is busy. Please try again in a moment.", 2);
      const turn = takeTurn(mapStrings(parse(chatRequestSchema, request), storable), options);
      running.add(turn);
      return turn.finally(() => running.delete(turn));
    },
    async settled(): Promise<void> {
      await Promise.allSettled(running);
    },
  };
}

/** What a visitor gets of a turn. */
export function replyOf({ turnId, conversationId, outcome, answer, citations, engine }: AnsweredTurn): Reply {
  return { turnId, conversationId, outcome, answer, citations, engine };
}

function secondsToMidnight(): number {
  return Math.ceil((new Date().setUTCHours(24, 0, 0, 0) - Date.now()) / 1000);
}
