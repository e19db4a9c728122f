import type { App } from "../../src/app.js";
import type { Feedback } from "../../src/contract/chat.js";
import { type TrafficQuery, trafficQuerySchema } from "../../src/contract/monitor.js";
import type { Diagnosis, Score, Scores } from "../../src/contract/score.js";
import type { TurnRecord } from "../../src/contract/turn.js";
import { turnRecord } from "./turns.js";

interface History extends Partial<TurnRecord> {
  hoursAgo?: number;
  scores?: Scores;
  cause?: Diagnosis["cause"];
  rating?: Feedback["rating"];
  faithful?: boolean;
}

export function scored(value: number, judge = "local"): Score {
  return { status: "scored", value, passed: value >= 0.8, judge, reason: "Checked." };
}

export const filters = (query: Partial<TrafficQuery> = {}) => trafficQuerySchema.parse(query);

/** Records a turn and what became of it. With no scores and no cause, it stays pending. */
export async function addTurn({ turns }: Pick<App, "turns">, history: History = {}) {
  const { hoursAgo = 0, scores, cause, rating, faithful, ...changes } = history;
  const turn = turnRecord({ createdAt: new Date(Date.now() - hoursAgo * 3_600_000).toISOString(), ...changes });
  await turns.record(turn, "visitor");
  const diagnosis = cause && { cause, reason: "It went wrong.", fix: "Put it right.", evidence: [] };
  if (scores || cause) await turns.saveEvaluation(turn.turnId, { scores: scores ?? {}, diagnosis });
  if (rating) await turns.rate(turn.turnId, { rating });
  if (faithful !== undefined) await turns.label(turn.turnId, faithful);
  return turn.turnId;
}
