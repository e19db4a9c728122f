import type { Check, Feedback } from "../contract/chat.js";
import type { Turn, TurnRecord } from "../contract/turn.js";
import { NotFoundError } from "../errors.js";
import type { Settings } from "../settings/index.js";
import type { TurnStore } from "../store/turn-store.js";
import type { Caller } from "./caller.js";
import type { Redacted } from "./redaction.js";

/** The way that turns and feedback get into the store, redacted, and the little that their owners may read back. */
export interface Journal {
  record(turn: TurnRecord, owner: string): Promise<void>;
  rate(turnId: string, feedback: Feedback, caller: Caller): Promise<void>;
  check(turnId: string, caller: Caller): Promise<Check>;
}

interface Dependencies {
  settings: Settings;
  turns: TurnStore;
  redacted: Redacted;
  onRecorded(turn: TurnRecord): void;
}

export function createJournal({ settings, turns, redacted, onRecorded }: Dependencies): Journal {
  async function requireOwn(turnId: string, caller: Caller): Promise<void> {
    const owner = await turns.ownerOf(turnId);
    if (!owner || !(caller.admin || owner === caller.owner)) throw new NotFoundError("There is no such turn of yours.");
  }

  return {
    async record(turn, owner): Promise<void> {
      const stored = redacted(turn);
      await turns.record(stored, owner);
      onRecorded(stored);
    },

    async rate(turnId, feedback, caller): Promise<void> {
      await requireOwn(turnId, caller);
      await turns.rate(turnId, redacted(feedback));
    },

    async check(turnId, caller): Promise<Check> {
      await requireOwn(turnId, caller);
      return checkOf(settings.server.showChecks ? await turns.get(turnId) : undefined);
    },
  };
}

function checkOf(turn: Turn | undefined): Check {
  if (turn?.evaluation.status === "pending") return { status: "pending", unsupported: [] };
  const score = turn?.evaluation.scores.faithfulness;
  if (score?.status !== "scored") return { status: "none", unsupported: [] };
  const doubted = (score.claims ?? []).filter((claim) => claim.verdict !== "supported");
  const unsupported = [...new Set(doubted.map((claim) => claim.sentence ?? claim.text))];
  return { status: score.passed && unsupported.length === 0 ? "supported" : "flagged", unsupported };
}
