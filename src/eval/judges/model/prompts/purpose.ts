import { z } from "zod";
import type { Sample } from "../../../sample.js";
import { block, DATA_RULE, numbered, type Prompt, questionBlocks, referenceBlocks, requireKnown } from "./prompt.js";

const SYSTEM = `You judge whether an assistant that researches a team's documents did what its user wanted. Its facts are checked elsewhere: do not test them against your own knowledge, and give no credit for length or confidence. ${DATA_RULE}

goal: what the user wanted, in one sentence.
declines: true if the answer attempts no part of the question: it refuses, or only says that it does not know.
reason: one sentence on whether the goal was met, naming what is missing or wrong.
met: true if the answer gives the user all that they asked for. Declining, evading, or leaving out a part does not meet the goal; a fitting reply to small talk does. Where there are references, each is a right answer: met is true only if the answer gives the substance of one, in any wording, and does not contradict it. Where they say that there is no answer, only declining meets the goal.
relevancy: right or wrong, is the answer about what was asked? "full": all of it, and it takes up the whole question; "most": with some padding, or a small part passed over; "little": mainly about something else; "none": off the subject, or evasive.
aimed: the numbered tool calls that seek something the question needs, or a step towards it, such as a name found by an earlier call. Judge the intent, not the result.
unsearched: the numbered needs that ask for facts, that no call sought, and that nothing found covers. Small talk, and rewording an earlier reply, need no search.`;

const reply = z.object({
  goal: z.string(),
  declines: z.boolean(),
  reason: z.string(),
  met: z.boolean(),
  relevancy: z.enum(["full", "most", "little", "none"]),
  aimed: z.array(z.number()),
  unsearched: z.array(z.number()),
});
type PurposeReply = z.infer<typeof reply>;

const OPENING_CHARS = 120;

export function needsOf({ question, subQuestions }: Sample): string[] {
  return subQuestions?.length ? subQuestions : [question];
}

/** The live verdicts that need no passages. References go here, where they cannot sway faithfulness. */
export function purposePrompt(sample: Sample): Prompt<PurposeReply> {
  const { toolCalls = [], contexts } = sample;
  const needs = needsOf(sample);
  // The first words of each passage show what a later call, or a call that names a passage by its id, is after.
  const found = (toolCalls.length > 0 ? contexts : []).map(({ id, title, text }) =>
    block("found", text.slice(0, OPENING_CHARS).toWellFormed(), { id, title }),
  );
  return {
    name: "purpose",
    version: 1,
    system: SYSTEM,
    user: [
      ...questionBlocks(sample),
      ...numbered(needs, (text, n) => block("need", text, { n })),
      ...numbered(toolCalls, ({ name, args }, n) => block("call", JSON.stringify(args), { n, tool: name })),
      ...found,
      block("answer", sample.answer),
      ...referenceBlocks(sample),
    ].join("\n"),
    schema: reply.superRefine(({ aimed, unsearched }, context) => {
      requireKnown(context, "call", toolCalls.length, aimed);
      requireKnown(context, "need", needs.length, unsearched);
    }),
  };
}
