import { AIMessage, type BaseMessage, HumanMessage, ToolMessage } from "@langchain/core/messages";
import type { Completion } from "../../providers/chat/types.js";
import { renderResult } from "../../tools/render.js";
import type { Research, ToolOutcome } from "../reasoner.js";
import { PLAN_TOOL } from "./plan.js";

/**
 * The researcher's conversation. It is only ever added to: Claude signs its thinking over all that came before, and
 * refuses a history that has been edited.
 */

export function withReply(transcript: BaseMessage[], { message, text, toolCalls }: Completion): BaseMessage[] {
  if (toolCalls.length === 0) return transcript;
  return [...transcript, message.tool_calls?.length ? message : new AIMessage(text)];
}

/** Adds the last hop's results, one for each call that the model made, and then `prompt`. */
export function withResults(research: Research, prompt: string): BaseMessage[] {
  const hop = research.outcomes.filter((outcome) => outcome.hop === research.hops);
  const transcript = hop[0]?.transcript ?? [];
  const last = transcript.at(-1);
  const asked = AIMessage.isInstance(last) ? (last.tool_calls ?? []) : [];
  const show = resultRenderer(research);

  const results = asked.map(({ id = "", name }) => {
    const outcome = hop.find((each) => each.id === id);
    const unrun = name === PLAN_TOOL.name ? "Recorded." : "Not run: the budget of calls is spent.";
    return new ToolMessage({ tool_call_id: id, content: outcome ? show(outcome) : unrun });
  });
  // A call that code made, or that the model wrote as text, has no tool use to answer.
  const others = hop
    .filter((outcome) => !asked.some(({ id }) => id === outcome.id))
    .map((outcome) => `Result of ${outcome.name} ${JSON.stringify(outcome.args)}:\n${show(outcome)}`);

  // Many chat templates refuse two user messages in a row.
  const unanswered = HumanMessage.isInstance(last) ? [last.text] : [];
  const before = transcript.slice(0, transcript.length - unanswered.length);
  return [...before, ...results, new HumanMessage([...unanswered, ...others, prompt].join("\n\n"))];
}

/** Shows a passage once, and only if it is within the context budget. */
function resultRenderer({ evidence, outcomes, hops }: Research): (outcome: ToolOutcome) => string {
  const earlier = new Set(outcomes.flatMap(({ hop, passages }) => (hop < hops ? passages.map(({ id }) => id) : [])));
  const unshown = new Set(evidence.flatMap(({ id }) => (earlier.has(id) ? [] : id)));
  return (outcome) => {
    if (outcome.error) return outcome.content;
    const passages = outcome.passages.filter(({ id }) => unshown.delete(id));
    const omitted = outcome.passages.filter((passage) => !passages.includes(passage)).map(({ id }) => id);
    const also = omitted.length > 0 && `Also found, but shown before or cut for room: ${omitted.join(", ")}.`;
    return renderResult({ passages, links: outcome.links, note: [also, outcome.note].filter(Boolean).join("\n") });
  };
}
