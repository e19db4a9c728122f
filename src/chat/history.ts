import type { ChatRequest, Message } from "../contract/chat.js";
import type { Scope } from "../contract/scope.js";
import type { TurnRecord } from "../contract/turn.js";
import { NotFoundError } from "../errors.js";
import { latestTurns } from "../store/conversations.js";
import type { Db } from "../store/database.js";

const REMEMBERED_TURNS = 20;

/** The history that the request brought, or else the conversation's stored questions and answers. */
export async function historyOf(db: Db, request: ChatRequest, owner: string, scope: Scope): Promise<Message[]> {
  if (!request.conversationId) return request.history ?? [];
  const turns = await latestTurns(db, request.conversationId, owner, REMEMBERED_TURNS);
  if (!turns)
    throw new NotFoundError("There is no such conversation of yours. Leave out conversationId to start a new one.");
  if (request.history?.length) return request.history;

  const replaced = new Set([request.retryOf, ...turns.map((turn) => turn.retryOf)]);
  return turns
    .filter((turn) => turn.outcome !== "failed" && turn.outcome !== "cancelled")
    .filter((turn) => !replaced.has(turn.turnId) && isStillReadable(turn, scope))
    .flatMap((turn): Message[] => [
      { role: "user", content: turn.question },
      { role: "assistant", content: turn.answer },
    ]);
}

/** Someone who has left a group must not get its documents back through their own earlier answers. */
function isStillReadable(turn: TurnRecord, { collection, groups }: Scope): boolean {
  if (turn.collection !== collection) return false;
  return groups === "all" || (turn.groups !== "all" && turn.groups.every((group) => groups.includes(group)));
}
