import type { Check, Feedback } from "../contract/chat.js";
import type { Turn, TurnRecord } from "../contract/turn.js";
import { NotFoundError } from "../errors.js";
import type { Settings } from "../settings/index.js";
import type { Database } from "../store/database.js";
import { storedSecret } from "../store/properties.js";
import type { TurnStore } from "../store/turn-store.js";
import { mapStrings } from "../text/map-strings.js";
import { createRedactor, type Redact } from "../text/redact.js";
import type { Caller } from "./caller.js";

/** Identifiers must keep pointing at what they name. */
const UNREDACTED = new Set(["turnId", "conversationId", "documentId", "groups"]);

/** The way that turns and feedback get into the store, redacted, and the little that their owners may read back. */
export interface Journal {
  record(turn: TurnRecord, owner: string): Promise<void>;
  rate(turnId: string, feedback: Feedback, caller: Caller): Promise<void>;
  check(turnId: string, caller: Caller): Promise<Check>;
}

interface Dependencies {
  settings: Settings;
  database: Database;
  turns: TurnStore;
  onRecorded(turn: TurnRecord): void;
}

export async function createJournal({ settings, database, turns, onRecorded }: Dependencies): Promise<Journal> {
  const redact: Redact | undefined = settings.store.redact
    ? createRedactor(await storedSecret(database.db, "redaction_salt"))
    : undefined;
  const redacted = <T>(value: T): T => (redact ? mapStrings(value, redact, UNREDACTED) : value);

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
