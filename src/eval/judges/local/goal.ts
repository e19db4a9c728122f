import { terms } from "../../../text/terms.js";
import type { Sample } from "../../sample.js";

/** The chance that the answer is right, judged with no reference, and the goal that it was judged against. */
export function estimateGoal(sample: Sample): { value: number; reason: string } {
  const goal = `Goal: to learn "${sample.question}".`;
  if (sample.outcome === "abstained") return { value: 0, reason: `${goal} No answer was given.` };
  const asked = [...new Set(terms(sample.question))];
  const said = new Set(terms(sample.answer));
  const covered = asked.filter((term) => said.has(term)).length;
  return {
    value: (covered + 1) / (asked.length + 2),
    reason: `${goal} The answer takes up ${covered} of its ${asked.length} key words.`,
  };
}
